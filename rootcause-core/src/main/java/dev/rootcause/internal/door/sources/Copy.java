package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.text.Text;

/** A variable's value as plain data, if it is not a string, a number, a character or a boolean. */
public sealed interface Copy {
  Word NULL = new Word("null", Word.Kind.CONSTANT);

  /** A value that prints without quotes. */
  record Word(String text, Kind kind) implements Copy {
    /** Only data can be a secret. */
    public enum Kind {
      /** Such as a date or a path. */
      DATA,
      /** Such as an enum's name. */
      CONSTANT,
      /** The class or the size of something that stays closed. */
      SUMMARY
    }

    public static Word summary(String text) {
      return new Word(text, Kind.SUMMARY);
    }
  }

  /** What its author has marked as secret. Redaction always hides it, and what equals it. */
  record Secret(Object value) implements Copy {}

  /** The start of a long text. */
  record Cut(String start, int length) implements Copy {
    private static final int SHOWN = 200;

    /** It was cut before redaction, so its end may be half a secret. */
    public String shown() {
      return start.substring(0, Text.boundary(start, Math.min(start.length(), SHOWN)));
    }
  }

  /**
   * An object, a collection or a map.
   *
   * @param type an object's class, and else empty
   * @param members names and values in turn. An item's name is empty.
   */
  @SuppressWarnings("ArrayRecordComponent") // A map would cost more than all the rest.
  record Opened(Shape shape, String type, Object[] members, int omitted) implements Copy {
    /** Which of these it is. */
    public enum Shape {
      OBJECT,
      LIST,
      MAP,
      /** A map whose keys are all numbers or constants. */
      TABLE
    }

    public boolean isMap() {
      return shape == Shape.MAP || shape == Shape.TABLE;
    }

    public Opened with(Object[] others) {
      return new Opened(shape, type, others, omitted);
    }
  }
}
