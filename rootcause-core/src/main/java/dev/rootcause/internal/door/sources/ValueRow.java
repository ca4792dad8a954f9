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

  /**
   * Where the rows after it are from. The text follows the word "thrown".
   *
   * @param thread the name of the one that the text calls {@link #ELSEWHERE}, or empty
   */
  record Thrown(String text, String thread) implements ValueRow {
    public static final String ELSEWHERE = "on another thread";
  }

  /** What is lacking, why, and what to do. The text follows the word "values". */
  record Missing(String text) implements ValueRow {
    public static Missing frames(int count, String reason) {
      return new Missing("in " + Text.count(count, "more frame") + " omitted: " + reason);
    }
  }

  /** The whole line of a row that has no variables, or null. */
  default @Nullable String note() {
    return this instanceof Thrown thrown
        ? "thrown "
            + (thrown.thread.isEmpty()
                ? thrown.text
                : thrown.text.replace(Thrown.ELSEWHERE, "on thread " + thrown.thread))
        : this instanceof Missing missing ? "values " + missing.text : null;
  }
}
