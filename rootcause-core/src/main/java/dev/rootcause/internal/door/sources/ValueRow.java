package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** One thing that the agent says of an exception's values. */
@SuppressWarnings("ArrayRecordComponent") // A map would cost more than all the rest.
public sealed interface ValueRow {
  /** Names and values in turn. Each value is plain, or a {@link Copy}. */
  default Object[] variables() {
    return new Object[0];
  }

  default ValueRow with(Object[] variables) {
    return this;
  }

  /**
   * The variables of a frame.
   *
   * @param depth how many frames lay outside it, or -1 if it belongs to a later throw
   */
  record Frame(StackTraceElement frame, int depth, @Override Object[] variables)
      implements ValueRow {
    @Override
    public ValueRow with(Object[] others) {
      return new Frame(frame, depth, others);
    }
  }

  /** The exception's own fields. */
  record Fields(@Override Object[] variables) implements ValueRow {
    @Override
    public ValueRow with(Object[] others) {
      return new Fields(others);
    }
  }

  /** Where the rows after it are from. The text follows the word "thrown". */
  record Thrown(String text) implements ValueRow {}

  /** What is lacking, why, and what to do. The text follows the word "values". */
  record Missing(String text) implements ValueRow {
    public static Missing frames(int count, String reason) {
      return new Missing("in " + Text.count(count, "more frame") + " omitted: " + reason);
    }
  }

  /** The whole line of a row that has no variables, or null. */
  default @Nullable String note() {
    return this instanceof Thrown thrown
        ? "thrown " + thrown.text
        : this instanceof Missing missing ? "values " + missing.text : null;
  }
}
