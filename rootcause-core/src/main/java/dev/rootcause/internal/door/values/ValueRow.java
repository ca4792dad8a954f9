package dev.rootcause.internal.door.values;

import dev.rootcause.internal.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that the agent says of an exception's values. */
public sealed interface ValueRow {

  default List<Variable> variables() {
    return List.of();
  }

  /** How many more variables there are. */
  default int omitted() {
    return 0;
  }

  default ValueRow with(List<Variable> variables) {
    return this;
  }

  /** The whole line of a row that has no variables, or null. */
  default @Nullable String note() {
    return null;
  }

  /** Whose a frame is. */
  enum Code {
    /** In the folder or jar of the main class. */
    HOME,
    /** In another jar of the same project. */
    PROJECT,
    LIBRARY
  }

  /**
   * The variables of a frame.
   *
   * @param depth how many frames lay outside it, or -1 if it belongs to a later throw
   */
  record Frame(
      StackTraceElement frame,
      int depth,
      Code code,
      @Override List<Variable> variables,
      @Override int omitted)
      implements ValueRow {
    @Override
    public ValueRow with(List<Variable> others) {
      return new Frame(frame, depth, code, others, omitted);
    }
  }

  /** The exception's own fields. */
  record Fields(@Override List<Variable> variables, @Override int omitted) implements ValueRow {
    @Override
    public ValueRow with(List<Variable> others) {
      return new Fields(others, omitted);
    }
  }

  /** The message of an exception that no logger has printed, as its only variable. */
  record Message(@Override List<Variable> variables) implements ValueRow {
    private static final int LONGEST = 4_096;

    public static Message of(String text, Variable.Privacy privacy) {
      Value value =
          text.length() <= LONGEST
              ? new Value.Text(text)
              : new Value.Start(text.substring(0, LONGEST), text.length());
      return new Message(List.of(new Variable("message", value, false, privacy)));
    }

    public String text() {
      Value value = variables.get(0).value();
      return value instanceof Value.Text whole ? whole.text() : ValueWriter.of(value);
    }

    @Override
    public ValueRow with(List<Variable> others) {
      return new Message(others);
    }
  }

  /**
   * Where the rows after it are from. The text follows the word "thrown".
   *
   * @param thread the name of the one that the text calls {@link #ELSEWHERE}, or empty
   */
  record Thrown(String text, String thread) implements ValueRow {
    public static final String ELSEWHERE = "on another thread";

    @Override
    public String note() {
      return "thrown " + (thread.isEmpty() ? text : text.replace(ELSEWHERE, "on thread " + thread));
    }
  }

  /** What is lacking, why, and what to do. The text follows the word "values". */
  record Missing(String text) implements ValueRow {
    public static Missing frames(int count, String reason) {
      return new Missing("in " + Text.count(count, "more frame") + " omitted: " + reason);
    }

    @Override
    public String note() {
      return "values " + text;
    }
  }
}
