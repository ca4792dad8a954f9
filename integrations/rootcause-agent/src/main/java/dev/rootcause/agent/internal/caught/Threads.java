package dev.rootcause.agent.internal.caught;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's {@link Recent}. Nothing else refers to a swallowed exception, so it must be held
 * here. It may hold much, so the collector may take it when the heap is short, and a thread of ours
 * lets go of it when its own thread has gone quiet.
 */
public final class Threads {
  private static final long LIFE_MILLIS = 1_500;

  /** A test's first request may take long to fail its assertion. */
  private static final long LIFE_IN_TESTS_MILLIS = 5_000;

  private static final long SWEEP_NANOS = 250_000_000;

  /** With a virtual thread for each request, the oldest give way. */
  private static final int MAX_THREADS = 1_024;

  private static final ThreadLocal<@Nullable SoftReference<Recent>> OWN = new ThreadLocal<>();
  private static final AtomicReferenceArray<@Nullable SoftReference<Recent>> ALL =
      new AtomicReferenceArray<>(MAX_THREADS);
  private static final AtomicInteger NEXT = new AtomicInteger();

  private static volatile long lifeMillis = LIFE_MILLIS;
  private static volatile @Nullable Thread sweeper;
  private static volatile boolean isIdle;

  private Threads() {}

  /** Called once, at start-up. */
  public static void startSweeping() {
    Thread thread = OwnThreads.of("rootcause-caught", Threads::sweepForever);
    sweeper = thread;
    thread.start();
  }

  public static void runTests() {
    lifeMillis = LIFE_IN_TESTS_MILLIS;
    OWN.remove();
  }

  /** This thread's, or null if it has seen no exception lately. */
  public static @Nullable Recent ifAny() {
    SoftReference<Recent> own = OWN.get();
    return own == null ? null : own.get();
  }

  public static Recent current() {
    Recent recent = ifAny();
    if (recent == null) {
      recent = new Recent(System.currentTimeMillis(), lifeMillis);
      SoftReference<Recent> own = new SoftReference<>(recent);
      SoftReference<Recent> oldest = ALL.getAndSet(NEXT.getAndIncrement() & (MAX_THREADS - 1), own);
      if (oldest != null) {
        oldest.clear();
      }
      OWN.set(own);
      if (isIdle) {
        LockSupport.unpark(sweeper);
      }
    }
    return recent;
  }

  /** This thread begins another request or task. */
  public static void newTask() {
    Recent recent = ifAny();
    if (recent != null) {
      recent.clear();
    }
  }

  /** This thread goes on to a stage that may be another request's, or else the next of the same. */
  static void nextStage() {
    Recent recent = ifAny();
    if (recent != null) {
      recent.setAside();
    }
  }

  private static void sweepForever() {
    while (true) {
      // First, so that a thread that adds one after the sweep knows to wake us.
      isIdle = true;
      if (sweep(System.currentTimeMillis())) {
        isIdle = false;
        LockSupport.parkNanos(SWEEP_NANOS);
      } else {
        LockSupport.park();
      }
      // Or else a program that interrupts every thread would make this one spin.
      Thread.interrupted();
    }
  }

  /** Returns whether any are left. It allocates nothing. */
  static boolean sweep(long now) {
    boolean any = false;
    for (int i = 0; i < MAX_THREADS; i++) {
      SoftReference<Recent> held = ALL.get(i);
      Recent recent = held == null ? null : held.get();
      if (recent != null && Math.abs(now - recent.lastMillis) <= lifeMillis) {
        any = true;
      } else if (held != null) {
        held.clear();
        ALL.compareAndSet(i, held, null);
      }
    }
    return any;
  }
}
