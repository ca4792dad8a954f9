package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.code.Authorship;

/** Names the library that a frame is of, as {@code rootcause.value-packages} would take it. */
public final class LibraryNames {
  private LibraryNames() {}

  /** The package that has this frame and those around it, as long as that has two names or more. */
  public static String at(StackTraceElement[] stack, int from) {
    String name = ApplicationCode.packageOf(stack[from].getClassName());
    for (int i = from + 1;
        i < stack.length && !Authorship.of(stack[i].getClassName()).isWoven();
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
