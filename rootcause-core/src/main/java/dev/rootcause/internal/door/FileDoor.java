package dev.rootcause.internal.door;

import dev.rootcause.internal.file.FailureFile;
import org.jspecify.annotations.Nullable;

/** The failure file. Each method works as the one of its name in {@link FailureFile}. */
public final class FileDoor {
  /** The name of the thread that writes it. */
  public static final String THREAD = FailureFile.THREAD;

  private FileDoor() {}

  public static boolean isOn() {
    return FailureFile.isOn();
  }

  public static void thrown(
      Throwable exception, @Nullable String trace, @Nullable Object recording) {
    FailureFile.thrown(exception, trace, recording);
  }

  public static void printed(Throwable exception) {
    FailureFile.printed(exception);
  }
}
