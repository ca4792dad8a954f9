package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.ReportDoor;
import org.jspecify.annotations.Nullable;

/** Where and when values were taken. */
record Origin(long threadId, String threadName, long millis, @Nullable String traceId) {

  static Origin here(@Nullable String traceId) {
    return new Origin(
        currentThreadId(),
        ReportDoor.nameOf(Thread.currentThread()),
        System.currentTimeMillis(),
        traceId);
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private static long currentThreadId() {
    return Thread.currentThread().getId();
  }

  boolean isThisThread() {
    return threadId == currentThreadId();
  }

  /** Whether it is certain that they are not that trace's. */
  boolean isOutside(@Nullable String trace) {
    return traceId != null && trace != null && !traceId.equals(trace);
  }

  Origin at(long time) {
    return new Origin(threadId, threadName, time, traceId);
  }

  Origin inTrace(@Nullable String trace) {
    return new Origin(threadId, threadName, millis, trace);
  }
}
