package dev.rootcause.internal.guard;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls into code that may throw, or that may call us in turn. */
public final class UserCode {
  /** A formatter or renderer may render once more; beyond that it gets the fallback. */
  private static final int MAX_NESTING = 2;

  /** How many guarded calls this thread is inside. A JDK type, so it pins no class loader. */
  private static final ThreadLocal<int[]> NESTING = ThreadLocal.withInitial(() -> new int[1]);

  private UserCode() {}

  /** The fallback is told whether it may still call user code. */
  public static <T extends @Nullable Object> T guarded(
      Supplier<T> work, Function<Boolean, T> fallback) {
    int[] nesting = NESTING.get();
    if (nesting[0] >= MAX_NESTING) {
      return fallback.apply(false);
    }
    nesting[0]++;
    try {
      return work.get();
    } catch (Throwable outOfStackOrMemory) {
      return fallback.apply(true);
    } finally {
      nesting[0]--;
    }
  }

  public static boolean isNested() {
    return NESTING.get()[0] > 1;
  }

  /** What the call gives, or else what {@code onFailure} makes of its exception. */
  public static <T extends @Nullable Object> T call(
      Supplier<T> call, Function<Throwable, T> onFailure) {
    try {
      return call.get();
    } catch (Throwable e) {
      keepInterrupt(e);
      return onFailure.apply(e);
    }
  }

  /** The text that stands for what user code failed to give. It calls nothing on {@code e}. */
  public static String failed(String what, Throwable e) {
    keepInterrupt(e);
    return "<" + what + " threw " + e.getClass().getName() + ">";
  }

  /** To be called for any exception that is swallowed. */
  public static void keepInterrupt(@Nullable Throwable swallowed) {
    if (swallowed instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }
}
