package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import dev.rootcause.internal.door.SourceDoor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.util.NanoClock;

/**
 * Where all loggers are async, no harmless hook sees an exception on the logging thread. But this
 * clock is read there, and its reading goes into the event. So it remembers the span of each call,
 * and the queue's thread reads the exception inside that span.
 */
final class CallContexts implements NanoClock {
  @Override
  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  public long nanoTime() {
    long now = System.nanoTime();
    Object known =
        LoggedFailure.ofAgent() != null ? LoggedFailure.ofAgent() : SourceDoor.currentSpan();
    if (known != null) {
      PendingEntries.put(CallContexts.class, Thread.currentThread().getId(), now, known);
    }
    return now;
  }

  static LoggedFailure read(LogEvent event) {
    Object known =
        PendingEntries.get(
            CallContexts.class, event.getThreadId(), event.getNanoTime(), Object.class);
    Throwable thrown = event.getThrown();
    if (known instanceof Executor span) {
      return CompletableFuture.supplyAsync(() -> LoggedFailure.nearby(thrown), span).join();
    }
    return known instanceof LoggedFailure failure ? failure : LoggedFailure.late(thrown);
  }
}
