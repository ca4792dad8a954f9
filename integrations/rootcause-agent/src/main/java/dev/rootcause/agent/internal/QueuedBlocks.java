package dev.rootcause.agent.internal;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Keeps the blocks of entries that another thread may print. */
final class QueuedBlocks {
  /** The characters of the blocks that are kept for Log4j, each with {@link #OVERHEAD} more. */
  private static final long BUDGET = 2 << 20;

  private static final int OVERHEAD = 256;

  /** How far behind a clock with no finer digits than milliseconds may be. */
  private static final long COARSE_NANOS = 20_000_000;

  private static final Map<Object, Throwable> OF_RECORDS =
      Collections.synchronizedMap(new WeakHashMap<>());
  private static final java.util.concurrent.ConcurrentLinkedDeque<Call> OF_EVENTS =
      new java.util.concurrent.ConcurrentLinkedDeque<>();
  private static final AtomicLong SIZE = new AtomicLong();

  private static volatile boolean clockIsFine;

  /** Log4j copies its events, so one is known only by its exception, thread and time. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private static final class Call extends WeakReference<Throwable> {
    final long threadId = Thread.currentThread().getId();
    final String threadName = Thread.currentThread().getName();
    final long start = now();
    final Throwable block;
    final int size;
    volatile long end = Long.MAX_VALUE;

    Call(Throwable logged, Throwable block) {
      super(logged);
      this.block = block;
      this.size = OVERHEAD + String.valueOf(block.getMessage()).length();
    }
  }

  private QueuedBlocks() {}

  static void keepForRecord(LogCall call, Object record) {
    if (call.block != null) {
      OF_RECORDS.put(record, call.block);
    }
  }

  static @Nullable Throwable ofRecord(Object record, Throwable logged) {
    LogCall call = LogCall.of(logged);
    Throwable kept = OF_RECORDS.get(record);
    return kept == null && call != null ? call.block : kept;
  }

  static void keepForEvent(LogCall call) {
    if (call.block != null) {
      Call kept = new Call(call.logged, call.block);
      call.alsoOnEnd(() -> kept.end = now());
      OF_EVENTS.addFirst(kept);
      long size = SIZE.addAndGet(kept.size);
      for (Call oldest; size > BUDGET && (oldest = OF_EVENTS.pollLast()) != null; ) {
        size = SIZE.addAndGet(-oldest.size);
      }
    }
  }

  /** The block of the one call during which the event was made, or null if that is in doubt. */
  static @Nullable Throwable ofEvent(
      Throwable logged, long threadId, @Nullable String threadName, long nanos) {
    LogCall current = LogCall.of(logged);
    if (current != null) {
      return current.block;
    }
    if (!clockIsFine && nanos % 1_000_000 != 0) {
      clockIsFine = true;
    }
    long latest = nanos + (clockIsFine ? 0 : COARSE_NANOS);
    Throwable found = null;
    for (Call call : OF_EVENTS) {
      // Some versions give an event the id of the thread that prints it.
      boolean thread =
          call.threadId == threadId
              || (!call.threadName.isEmpty() && call.threadName.equals(threadName));
      if (call.refersTo(logged) && thread && call.start <= latest && call.end >= nanos) {
        if (found != null) {
          return null;
        }
        found = call.block;
      }
    }
    return found;
  }

  private static long now() {
    java.time.Instant now = java.time.Instant.now();
    return TimeUnit.SECONDS.toNanos(now.getEpochSecond()) + now.getNano();
  }
}
