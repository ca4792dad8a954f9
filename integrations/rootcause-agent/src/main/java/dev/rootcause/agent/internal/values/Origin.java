package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.ReportDoor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Where and when values were taken. A thread is known by itself, since a subclass may give any id.
 */
record Origin(
    WeakReference<Thread> thread, String threadName, long millis, @Nullable String traceId) {

  static Origin here(@Nullable String traceId) {
    return new Origin(
        new WeakReference<>(Thread.currentThread()),
        ReportDoor.nameOf(Thread.currentThread()),
        System.currentTimeMillis(),
        traceId);
  }

  boolean isThisThread() {
    return thread.refersTo(Thread.currentThread());
  }

  boolean isThreadOf(Origin other) {
    Thread own = thread.get();
    // A thread that has ended may be gone by the time that the failure file is written.
    return other.thread.refersTo(own) && (own != null || threadName.equals(other.threadName));
  }

  /** Whether it is certain that they are not that trace's. */
  boolean isOutside(@Nullable String trace) {
    return traceId != null && trace != null && !traceId.equals(trace);
  }

  Origin at(long time) {
    return new Origin(thread, threadName, time, traceId);
  }

  Origin inTrace(@Nullable String trace) {
    return new Origin(thread, threadName, millis, trace);
  }
}
