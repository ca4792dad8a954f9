package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.OwnThreads;
import dev.rootcause.agent.internal.weave.JvmFlags;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rehearsals on a thread of their own while the program starts. A thread that has a
 * failure meanwhile waits for them, so that it is never the first to initialize a class.
 */
public final class Preparation {
  /** The waiting thread may hold a lock of the JDK's that the rehearsals need. */
  private static final long MAX_WAIT_SECONDS = 10;

  /** A program could fill a smaller heap before the rehearsals have ended. */
  private static final long LARGE_HEAP_BYTES = 1L << 30;

  private static volatile @Nullable Thread running;

  private Preparation() {}

  public static void start(Runnable rehearsals) {
    await();
    Thread thread = OwnThreads.of("rootcause-start", rehearsals);
    // A security manager that the program has just set may keep any further class from loading.
    thread.setUncaughtExceptionHandler(
        (same, e) -> System.err.println("rootcause: Entries may lack the block: " + e));
    running = thread;
    thread.start();
    if (Runtime.getRuntime().maxMemory() < LARGE_HEAP_BYTES || JvmFlags.limitsMetaspace()) {
      await();
    }
  }

  /** Not for an exception's constructor, where the thread may hold a class loader's lock. */
  public static void await() {
    Thread thread = running;
    if (thread != null && thread != Thread.currentThread()) {
      join(thread);
      running = null;
    }
  }

  private static void join(Thread thread) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(MAX_WAIT_SECONDS);
    boolean wasInterrupted = Thread.interrupted();
    try {
      for (long left; thread.isAlive() && (left = end - System.nanoTime()) > 0; ) {
        try {
          thread.join(left / 1_000_000 + 1);
        } catch (InterruptedException e) {
          wasInterrupted = true;
        }
      }
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
