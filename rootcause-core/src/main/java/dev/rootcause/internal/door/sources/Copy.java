package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.text.Text;

/** A variable's value as plain data, if it is not a string, a number, a character or a boolean. */
public sealed interface Copy {
  Word NULL = new Word("null", Word.Kind.CONSTANT);

  /** Before a name: the line has used it. The more often, the sooner it prints. */
  String USED = "!";

  /** Before a name: it is made up, so that no rule can tell whether its text is a secret. */
  String NAMELESS = "?";

  /** Before a name: it holds a part of a parser, where a token is no credential. */
  String SYNTAX = "~";

  /** The name with the mark {@link #USED}. Frames share the result, which saves heap. */
  static String used(String name) {
    return MarkedNames.USED.apply(name);
  }

  /** The name without those marks. */
  static String bare(String name) {
    return MarkedNames.BARE.apply(name);
  }

  /** The text that it has, if it is a word or a part of a text. */
  static String textOf(Copy copy) {
    return copy instanceof Word word
        ? word.text
        : copy instanceof Cut cut ? cut.start : copy instanceof Around part ? part.text : "";
  }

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
   * The part of a long text that lies around a position. Little of it prints, for its ends may be
   * half a secret.
   *
   * @param focus the position in this part
   * @param at the position in the whole, which has this length
   */
  record Around(String text, int focus, int at, int length) implements Copy {
    public String before() {
      return text.substring(
          Text.boundary(text, Math.max(0, focus - 60)), Text.boundary(text, focus));
    }

    public String after() {
      return text.substring(
          Text.boundary(text, focus), Text.boundary(text, Math.min(text.length(), focus + 24)));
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
