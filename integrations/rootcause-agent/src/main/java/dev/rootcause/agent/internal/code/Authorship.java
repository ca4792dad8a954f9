package dev.rootcause.agent.internal.code;

import dev.rootcause.internal.door.FrameDoor;

/** Whose code a class is. It is decided once for each class. */
public enum Authorship {
  /** The program's own. */
  APPLICATION,
  /** A library's that {@code rootcause.value-packages} names. */
  CHOSEN,
  /** That setting leaves it out. */
  EXCLUDED,
  LIBRARY,
  JDK,
  /** Ours, another agent's, a test framework's, or generated. */
  TOOL;

  private static final ClassValue<Authorship> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected Authorship computeValue(Class<?> type) {
          return of(type.getName());
        }
      };

  public static Authorship of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  /** For a frame of a stack trace, which has only the name. */
  public static Authorship of(String type) {
    if (ApplicationCode.isExcluded(type)) {
      return EXCLUDED;
    }
    if (ApplicationCode.includes(type)) {
      return ApplicationCode.isOwn(type) ? APPLICATION : CHOSEN;
    }
    if (ApplicationCode.isJdks(type) && !FrameDoor.isGenerated(type)) {
      return JDK;
    }
    return ApplicationCode.canBeWoven(type) && !type.startsWith("io.opentelemetry.javaagent.")
        ? LIBRARY
        : TOOL;
  }

  /** Whether its methods get stubs as it loads. */
  public boolean isWoven() {
    return this == APPLICATION || this == CHOSEN;
  }

  /** Whether its variables are read from the stack, as an exception is made. */
  public boolean isReadFromTheStack() {
    return this == LIBRARY || this == JDK;
  }
}
