package dev.rootcause.internal.door;

import dev.rootcause.internal.Config;
import dev.rootcause.internal.UntrustedPrinters;
import dev.rootcause.internal.Warnings;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What Rootcause's other modules need of core beyond its API. */
public final class Internals {
  private Internals() {}

  /** Writes to the library's own log, once for each topic. */
  public static void warnOnce(String topic, String message, @Nullable Throwable cause) {
    Warnings.once(topic, message, cause);
  }

  /**
   * Keeps attachments and spans out of the stack traces that matching classes print.
   *
   * @return what undoes it
   */
  public static Runnable withholdCarriersFrom(Predicate<Class<?>> caller) {
    return UntrustedPrinters.add(caller);
  }

  /** Hides what has the shape of a secret in text that has no key. */
  public static String scrub(String text) {
    return Config.current().scrub(text);
  }
}
