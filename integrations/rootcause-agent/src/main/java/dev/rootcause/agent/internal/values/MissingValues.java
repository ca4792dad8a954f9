package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.agent.internal.weave.Gaps;
import dev.rootcause.internal.door.sources.ValueRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why an exception has no values, or lacks those nearest its throw, and what to do. */
final class MissingValues {
  private static final String NOT_THROWN = ": it was not thrown where it was made";

  private MissingValues() {}

  static void addTo(
      List<ValueRow> rows, Throwable exception, @Nullable Recording recording, Losses losses) {
    Unwinding thrown =
        recording == null || recording.first().reached < 0 ? null : recording.first();
    String why;
    if (losses.has(Losses.Kind.HEAP, exception)) {
      why = (thrown == null ? "" : " in some frames") + ": memory was too short to copy them";
    } else if (losses.has(Losses.Kind.STACK, exception)) {
      why =
          " in about "
              + losses.skipped(exception)
              + " inner frames"
              + ": the stack was too full to copy them";
    } else if (thrown == null && losses.has(Losses.Kind.ROOM, exception)) {
      why = ": newer exceptions needed the room; log it sooner";
    } else if (thrown == null && losses.has(Losses.Kind.RATE, exception)) {
      why = ": it is thrown too often; about " + RecordingRate.PER_SECOND + " a second have them";
    } else {
      why = fromItsStack(exception, thrown);
      boolean unsure =
          recording == null && NOT_THROWN.equals(why) && losses.mayHaveForgotten(exception);
      why = unsure ? why + ", or was one of too many" : why;
    }
    if (why != null) {
      rows.add(new ValueRow.Missing("missing" + why));
    }
    if (!losses.has(Losses.Kind.RATE, exception) && !losses.has(Losses.Kind.HEAP, exception)) {
      LibraryFrames.addTo(rows, exception, thrown);
    }
  }

  private static @Nullable String fromItsStack(Throwable exception, @Nullable Unwinding thrown) {
    // A wrapper's inner frames only pass its cause on, and that speaks for both.
    boolean isRoot = JdkValues.causeOf(exception) == null;
    if (thrown == null && !isRoot) {
      return null;
    }
    StackTraceElement[] stack = thrown != null ? thrown.stack : JdkValues.stackOf(exception);
    boolean hasLibrary = false;
    for (int i = 0; i < (thrown != null ? thrown.reached : stack.length); i++) {
      String type = stack[i].getClassName();
      if (Gaps.has(stack[i])) {
        return " in "
            + type
            + "."
            + stack[i].getMethodName()
            + ": the method is too large or too odd to weave; split it";
      }
      if (!isRoot || (thrown != null && i >= thrown.first)) {
        continue;
      }
      if (ApplicationCode.includes(type)) {
        return thrown != null || hasLibrary
            ? null
            : exception instanceof AssertionError
                ? ": a soft assertion does not throw through its test"
                : NOT_THROWN;
      }
      if (ApplicationCode.isExcluded(type)) {
        return " in " + type + ": rootcause.value-packages leaves it out";
      }
      hasLibrary |= ApplicationCode.canBeWoven(type);
    }
    return thrown != null || hasLibrary
        ? null
        : stack.length == 0 ? ": it has no stack trace" : ": none of its frames can be woven";
  }
}
