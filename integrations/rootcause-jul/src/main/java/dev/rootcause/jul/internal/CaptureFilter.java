package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Captures on the logging thread, for handlers that format on another. */
record CaptureFilter(@Nullable Filter delegate) implements Filter {
  @Override
  public boolean isLoggable(LogRecord record) {
    boolean loggable = delegate == null || delegate.isLoggable(record);
    if (loggable && record.getThrown() != null && !LoggedFailure.isOff()) {
      RecordFailures.of(record);
    }
    return loggable;
  }
}
