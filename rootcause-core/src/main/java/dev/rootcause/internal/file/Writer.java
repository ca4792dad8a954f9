package dev.rootcause.internal.file;

import dev.rootcause.internal.guard.UserCode;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The thread that does a file's work, and the hook that waits for it at exit. Both exist only while
 * there is work, so that they pin no application's class loader.
 */
final class Writer {
  static final String NAME = "rootcause-file";
  private static final long PAUSE_MILLIS = 100;
  private static final int IDLE_ROUNDS = 30;

  /** How long the JVM's exit waits for a disk that does not answer. */
  private static final long EXIT_MILLIS = 3_000;

  /** What the thread does again and again. */
  interface Work {
    /** Takes whether the JVM is about to end, so that nothing may wait. */
    void round(boolean isLast);

    boolean isDone();
  }

  private final Work work;
  private @Nullable Thread thread;
  private @Nullable Thread hook;
  private boolean isExiting;
  private boolean isStuck;

  /** How many last rounds have been asked for, and how many of those are done. */
  private long asked;

  private long answered;

  Writer(Work work) {
    this.work = work;
  }

  /** Whether this is such a thread, of any copy of Rootcause. Its own failures go into no file. */
  static boolean isThisThread() {
    return Thread.currentThread().getName().equals(NAME);
  }

  /** Hears that there is work. */
  synchronized void wake() {
    if (thread == null) {
      Thread started = newThread(this::run);
      started.start();
      thread = started;
    }
    if (hook == null && !isExiting) {
      try {
        hook = newThread(this::finish);
        Runtime.getRuntime().addShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        isExiting = true;
      }
    }
  }

  /** Once the hook has run, only the thread that has a line can keep the JVM alive for it. */
  synchronized void wakeForLine() {
    wake();
    if (isExiting) {
      finish();
    }
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, NAME, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Writer.class.getClassLoader());
    return thread;
  }

  private synchronized void finish() {
    isExiting = true;
    long mine = ++asked;
    notifyAll();
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS);
    try {
      while (answered < mine && thread != null && !isStuck) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        isStuck = answered < mine && System.nanoTime() - end >= 0;
      }
    } catch (InterruptedException e) {
      UserCode.keepInterrupt(e);
    }
  }

  private void run() {
    int idle = 0;
    do {
      long last = lastRoundAsked();
      try {
        work.round(last > 0);
      } catch (Throwable outOfMemory) {
        // The next round goes on.
      }
      idle = work.isDone() ? idle + 1 : 0;
      pause(last);
    } while (idle < IDLE_ROUNDS || !end());
  }

  /** Zero if none is waited for. */
  private synchronized long lastRoundAsked() {
    return asked > answered ? asked : 0;
  }

  @SuppressWarnings("WaitNotInLoop") // An early end only brings the next round forward.
  private synchronized void pause(long last) {
    answered = Math.max(answered, last);
    notifyAll();
    try {
      if (asked == answered) {
        wait(PAUSE_MILLIS);
      }
    } catch (InterruptedException byAContainer) {
      // It ends by itself when the work is done.
    }
  }

  private synchronized boolean end() {
    if (!work.isDone() || isExiting) {
      return false;
    }
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      return false;
    }
    hook = null;
    thread = null;
    return true;
  }
}
