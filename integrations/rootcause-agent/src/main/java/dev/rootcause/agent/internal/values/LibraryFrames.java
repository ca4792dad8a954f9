package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.internal.door.sources.ValueRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which library's frames lie between a throw and the application. */
final class LibraryFrames {
  private LibraryFrames() {}

  static void addTo(List<ValueRow> rows, Throwable exception, @Nullable Unwinding thrown) {
    // A wrapper's frames are nearly always among those of its cause, which speaks for both.
    if (JdkValues.causeOf(exception) != null) {
      return;
    }
    StackTraceElement[] stack = thrown != null ? thrown.stack : JdkValues.stackOf(exception);
    for (int i = 0; i < stack.length && !ApplicationCode.isOwn(stack[i].getClassName()); i++) {
      String type = stack[i].getClassName();
      if (ApplicationCode.canBeWoven(type)
          && !ApplicationCode.includes(type)
          && !ApplicationCode.isExcluded(type)) {
        rows.add(
            new ValueRow.Missing(
                "missing in "
                    + libraryAt(stack, i)
                    + ": add that package to rootcause.value-packages"));
        return;
      }
    }
  }

  /** The package that has this frame and those around it, as long as that has two names or more. */
  private static String libraryAt(StackTraceElement[] stack, int from) {
    String name = ApplicationCode.packageOf(stack[from].getClassName());
    for (int i = from + 1;
        i < stack.length && !ApplicationCode.includes(stack[i].getClassName());
        i++) {
      String common = name;
      while (common.contains(".") && !stack[i].getClassName().startsWith(common + ".")) {
        common = ApplicationCode.packageOf(common);
      }
      if (!common.contains(".") || common.equals("org.apache")) {
        break;
      }
      name = common;
    }
    return name;
  }
}
