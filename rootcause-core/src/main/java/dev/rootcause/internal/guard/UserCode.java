package dev.rootcause.internal.guard;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls into code that may throw, or that may call us in turn. */
public final class UserCode {
  /** A formatter or renderer may render once more; beyond that it gets the fallback. */
  private static final int MAX_NESTING = 2;

  private static final long PATIENCE_MILLIS = 1_000;

  private static final int DEPTH = 0;
  private static final int LOCK = 1;
  private static final int HELD = 1;
  private static final int AVOIDED = 2;
  private static final int STUCK = 3;

  /** This thread's depth in guarded calls, and its lock. A JDK type, which pins no class loader. */
  private static final ThreadLocal<int[]> STATE = ThreadLocal.withInitial(() -> new int[2]);

  private UserCode() {}

  /**
   * Runs work during which this thread may hold a logger's lock. The user's code may want a lock
   * whose owner is logging, so it runs on another thread meanwhile, and we may give up on it.
   *
   * @return whether there was any such code
   */
  public static boolean underLock(Runnable work) {
    int[] state = STATE.get();
    int outer = state[LOCK];
    state[LOCK] = HELD;
    try {
      work.run();
      return state[LOCK] != HELD;
    } finally {
      state[LOCK] = outer;
    }
  }

  /** The fallback is told whether it may still call user code. */
  public static <T extends @Nullable Object> T guarded(
      Supplier<T> work, Function<Boolean, T> fallback) {
    int[] state = STATE.get();
    if (state[DEPTH] >= MAX_NESTING) {
      return fallback.apply(false);
    }
    state[DEPTH]++;
    try {
      return work.get();
    } catch (Throwable outOfStackOrMemory) {
      return fallback.apply(true);
    } finally {
      state[DEPTH]--;
    }
  }

  public static boolean isNested() {
    return STATE.get()[DEPTH] > 1;
  }

  /** What the call gives, or else what {@code onFailure} makes of its exception. */
  public static <T extends @Nullable Object> T call(
      Supplier<T> call, Function<Throwable, T> onFailure) {
    try {
      int[] state = STATE.get();
      return state[LOCK] == 0 ? call.get() : apart(call, state);
    } catch (Throwable e) {
      keepInterrupt(e);
      return onFailure.apply(e);
    }
  }

  /** Works as {@link #call}, for a method of {@code owner}. The JDK's classes are no user code. */
  public static <T extends @Nullable Object> T ask(
      Object owner, Supplier<T> call, Function<Throwable, T> onFailure) {
    try {
      return owner.getClass().getClassLoader() == null ? call.get() : call(call, onFailure);
    } catch (Throwable e) {
      return onFailure.apply(e);
    }
  }

  private static <T extends @Nullable Object> T apart(Supplier<T> call, int[] state)
      throws Throwable {
    if (state[LOCK] == STUCK) {
      throw new TimeoutException();
    }
    // A thread that is marked as interrupted could not wait.
    boolean interrupted = Thread.interrupted();
    try {
      state[LOCK] = STUCK;
      FutureTask<T> task = new FutureTask<>(call::get);
      Thread thread = new Thread(task, "rootcause");
      thread.setDaemon(true);
      thread.start();
      T result = task.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      state[LOCK] = AVOIDED;
      return result;
    } catch (ExecutionException failed) {
      state[LOCK] = AVOIDED;
      throw requireNonNull(failed.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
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
