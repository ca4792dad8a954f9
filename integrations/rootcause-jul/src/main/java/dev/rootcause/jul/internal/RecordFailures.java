package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** What was known of each record's exception at the logging call. */
final class RecordFailures {
  private static final Map<LogRecord, LoggedFailure> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private RecordFailures() {}

  /** Captures at the first call for a record. Null only if the record has no exception. */
  static @Nullable LoggedFailure of(LogRecord record) {
    Throwable thrown = record.getThrown();
    if (thrown == null) {
      return null;
    }
    LoggedFailure failure = KNOWN.get(record);
    if (failure == null) {
      // Outside the map's lock, because rendering calls the application's code.
      failure =
          isOnLoggingThread(record)
              ? LoggedFailure.capture(thrown, List.of())
              : LoggedFailure.late(thrown, List.of());
      KNOWN.put(record, failure);
    }
    return failure;
  }

  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  private static boolean isOnLoggingThread(LogRecord record) {
    return record.getLongThreadID() == Thread.currentThread().getId();
  }
}
