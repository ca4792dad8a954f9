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
    } else if (recording != null ? recording.beganLate : losses.has(Losses.Kind.RATE, exception)) {
      why =
          (thrown == null ? "" : " in inner frames")
              + ": it is thrown too often; about "
              + RecordingRate.PER_SECOND
              + " a second have them";
    } else {
      why = fromItsStack(exception, thrown);
      boolean unsure =
          recording == null && NOT_THROWN.equals(why) && losses.mayHaveForgotten(exception);
      why = unsure ? why + ", or was one of too many" : why;
    }
    if (why != null) {
      rows.add(new ValueRow.Missing("missing" + why));
    }
  }

  private static @Nullable String fromItsStack(Throwable exception, @Nullable Unwinding thrown) {
    // A wrapper's inner frames only pass its cause on, and that speaks for both.
    boolean isRoot = JdkValues.causeOf(exception) == null;
    if (thrown == null && !isRoot) {
      return null;
    }
    StackTraceElement[] stack = thrown != null ? thrown.stack : JdkValues.stackOf(exception);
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
        return thrown != null ? null : NOT_THROWN;
      }
      if (ApplicationCode.isExcluded(type)) {
        return " in " + type + ": rootcause.value-packages leaves it out";
      }
      if (ApplicationCode.canBeWoven(type)) {
        return " in " + libraryAt(stack, i) + ": add that package to rootcause.value-packages";
      }
    }
    return thrown != null
        ? null
        : stack.length == 0 ? ": it has no stack trace" : ": all its frames are the JDK's";
  }

  /** The package that has this frame and those around it, as long as that has two names or more. */
  private static String libraryAt(StackTraceElement[] stack, int from) {
    String name = parent(stack[from].getClassName());
    for (int i = from + 1;
        i < stack.length && !ApplicationCode.includes(stack[i].getClassName());
        i++) {
      String common = name;
      while (common.contains(".") && !stack[i].getClassName().startsWith(common + ".")) {
        common = parent(common);
      }
      if (!common.contains(".") || common.equals("org.apache")) {
        break;
      }
      name = common;
    }
    return name;
  }

  private static String parent(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }
}
