package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.code.Learner;
import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.internal.door.sources.ValueRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Has the frames of libraries learnt that lie between a throw and the application, and says so. */
final class LibraryFrames {
  private static final String SETTING = "add that package to rootcause.value-packages";

  private LibraryFrames() {}

  static void addTo(
      List<ValueRow> rows,
      Throwable exception,
      @Nullable Unwinding thrown,
      @Nullable Learner learner) {
    StackTraceElement[] stack = thrown != null ? thrown.stack : JdkValues.stackOf(exception);
    String said = null;
    for (int index : chosen(stack)) {
      String why = learn(stack[index], thrown, learner);
      said =
          said == null && why != null ? "missing in " + libraryAt(stack, index) + ": " + why : said;
    }
    // A wrapper's frames are nearly always among those of its cause, which speaks for both.
    if (said != null && JdkValues.causeOf(exception) == null) {
      rows.add(new ValueRow.Missing(said));
    }
  }

  /** The first frame of each method that is nearest the throw or the application. */
  private static List<Integer> chosen(StackTraceElement[] stack) {
    List<Integer> all = new ArrayList<>();
    Set<String> methods = new HashSet<>();
    int end = 0;
    for (; end < stack.length && !ApplicationCode.isOwn(stack[end].getClassName()); end++) {
      String type = stack[end].getClassName();
      if (methods.add(type + "." + stack[end].getMethodName())
          && ApplicationCode.canBeWoven(type)
          && !ApplicationCode.includes(type)
          && !ApplicationCode.isExcluded(type)) {
        all.add(end);
      }
    }
    // With no application beneath them, the outermost frames are a thread's loop.
    int outer = all.size() - (end < stack.length ? Learner.OUTERMOST : 0);
    all.subList(
            Math.min(Learner.INNERMOST, all.size()),
            Math.max(Math.min(Learner.INNERMOST, all.size()), outer))
        .clear();
    return all;
  }

  /** Returns why the frame has no values, or null if it may have. */
  private static @Nullable String learn(
      StackTraceElement frame, @Nullable Unwinding thrown, @Nullable Learner learner) {
    if (ApplicationCode.handlesCredentials(frame.getClassName() + "." + frame.getMethodName())) {
      return "code that handles credentials is not woven";
    }
    return learner == null
        ? SETTING
        : switch (learner.learn(frame)) {
          case SOON -> "they show from the next time on, while this JVM runs";
          case ALWAYS_RUNNING -> "a thread never leaves its class; " + SETTING;
          case REFUSED -> "too much has been learnt; " + SETTING;
          case WOVEN ->
              thrown == null
                  ? "it was thrown before they were learnt, or not at all"
                  : learner.wasWovenBy(frame.getClassName(), thrown.millis)
                      ? null
                      : "they show from the next throw on, while this JVM runs";
        };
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
