package dev.rootcause.logback.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a bare Throwable back to its event, for a printer that an encoder calls as {@code
 * print(proxy.getThrowable())}. The Throwable alone cannot say: many events may share one.
 */
@SuppressWarnings("exports")
public final class LastRead {
  private static final ThreadLocal<WeakReference<DetailedProxy>> LAST = new ThreadLocal<>();
  private static volatile boolean enabled;

  private LastRead() {}

  /** Until this is called nothing is noted, and {@link #take} gives null. */
  public static void enable() {
    enabled = true;
  }

  static void note(DetailedProxy proxy) {
    if (enabled) {
      LAST.set(new WeakReference<>(proxy));
    }
  }

  /** The failure of the event from which this thread last read the Throwable; only once. */
  public static @Nullable LoggedFailure take() {
    WeakReference<DetailedProxy> last = LAST.get();
    LAST.remove();
    DetailedProxy proxy = last == null ? null : last.get();
    return proxy != null && !LoggedFailure.isOff() ? proxy.failure() : null;
  }
}
