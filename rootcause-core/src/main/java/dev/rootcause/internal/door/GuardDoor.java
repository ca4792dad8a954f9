package dev.rootcause.internal.door;

import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import org.jspecify.annotations.Nullable;

/** Warning of what is wrong, and surviving the user's code. */
public final class GuardDoor {
  private GuardDoor() {}

  /** Writes to the library's own log, once for each topic. */
  public static void warnOnce(String topic, String message, @Nullable Throwable cause) {
    Warnings.once(topic, message, cause);
  }

  /** Works as {@link UserCode#underLock}. */
  public static boolean underLock(Runnable work) {
    return UserCode.underLock(work);
  }
}
