package dev.rootcause.agent.internal.code;

import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.function.Function;

/** Whose code a class is. Everything that asks gets this one answer. */
public enum Authorship {
  /** The application's, in the folder or jar of its main class. */
  HOME,
  /** The application's, in another jar. */
  PROJECT,
  /** A library's that {@code rootcause.value-packages} names. */
  CHOSEN,
  /** That setting leaves it out. */
  EXCLUDED,
  LIBRARY,
  JDK,
  /** Ours, another agent's, a test framework's, or generated. */
  TOOL;

  private static final Function<String, Authorship> OF_NAME =
      FrameDoor.remembered(ApplicationCode::decide);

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

  /** For a class that has loaded, such as a frame's. */
  public static Authorship of(String type) {
    return OF_NAME.apply(type);
  }

  public boolean isApplications() {
    return this == HOME || this == PROJECT;
  }

  /** Whether its methods get stubs as it loads. */
  public boolean isWoven() {
    return isApplications() || this == CHOSEN;
  }

  /** Whether its variables are read from the stack, as an exception is made. */
  public boolean isReadFromTheStack() {
    return this == LIBRARY || this == JDK;
  }

  /** How its frames rank in an output. */
  public ValueRow.Code rank() {
    return switch (this) {
      case HOME -> ValueRow.Code.HOME;
      case PROJECT -> ValueRow.Code.PROJECT;
      default -> ValueRow.Code.LIBRARY;
    };
  }
}
