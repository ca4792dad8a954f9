package dev.rootcause.internal.door.values;

import static dev.rootcause.internal.text.Text.boundary;

import java.util.List;

/** A variable's value as plain data. It refers to no object of the program's. */
public sealed interface Value {
  Value NULL = new Constant("null");
  Value HIDDEN = new Constant("[redacted]");

  /** A string. */
  record Text(String text) implements Value {}

  /** The start of a string of this length. Its end may be half a secret, so less of it prints. */
  record Start(String text, int length) implements Value {
    private static final int SHOWN = 200;

    public String shown() {
      return text.substring(0, boundary(text, Math.min(text.length(), SHOWN)));
    }
  }

  /**
   * A string of this length, up to a little beyond a position. Only what is near that prints.
   *
   * @param focus where the position is in the text, which redaction may have changed
   * @param at the position in the program's string
   */
  record Window(String text, int focus, int at, int length) implements Value {
    private static final int BEFORE = 60;
    private static final int AFTER = 24;

    public String before() {
      return text.substring(boundary(text, Math.max(0, focus - BEFORE)), boundary(text, focus));
    }

    public String after() {
      return text.substring(
          boundary(text, focus), boundary(text, Math.min(text.length(), focus + AFTER)));
    }
  }

  /** One of the JDK's numbers, a boolean or a character. */
  record Scalar(Object value) implements Value {}

  /** The text of something else that the program has made, such as a date or a path. */
  record Data(String text) implements Value {}

  /** A name from the program's code, such as an enum's. It can be no secret. */
  record Constant(String text) implements Value {}

  /** The class or the size of something that stays closed. */
  record Summary(String text) implements Value {
    public static Summary ofItems(int count) {
      return new Summary(
          count == 0 ? "[]" : "[" + dev.rootcause.internal.text.Text.count(count, "item") + "]");
    }
  }

  /**
   * An object, a collection or a map.
   *
   * @param type an object's class, and else empty
   * @param omitted how many more members it has
   */
  record Group(Shape shape, String type, List<Variable> members, int omitted) implements Value {
    public boolean isMap() {
      return shape == Shape.MAP || shape == Shape.TABLE;
    }

    /** Whether it is an object around one value, as an {@code Optional} is. */
    public boolean isHolder() {
      return shape == Shape.OBJECT && members.size() == 1 && members.get(0).name().isEmpty();
    }

    /** The same with other members. Those that it loses are counted. */
    public Group with(List<Variable> others) {
      return new Group(shape, type, others, omitted + members.size() - others.size());
    }
  }

  /** What a group is. */
  enum Shape {
    OBJECT,
    LIST,
    MAP,
    /** A map whose keys are all numbers or constants, and so need no mask. */
    TABLE
  }
}
