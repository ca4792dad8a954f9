package dev.rootcause;

import dev.rootcause.internal.output.Outputs;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * Puts a failure's ids and keyed attachments on an SLF4J 2 event as key-value pairs.
 *
 * <pre>{@code
 * LogEvents.withReport(log.atError(), e).log("Request failed");
 * }</pre>
 */
@SuppressWarnings("exports")
public final class LogEvents {
  private LogEvents() {}

  /**
   * Sets {@code failure} as the event's cause, and adds {@code trace_id}, {@code span_id} and each
   * keyed attachment. The ids are those captured with the failure, so they are right after the span
   * has closed. Where a key repeats, the one nearest the root cause wins.
   *
   * @return the builder to call {@code log} on
   */
  public static LoggingEventBuilder withReport(
      LoggingEventBuilder event, @Nullable Throwable failure) {
    if (failure == null || event instanceof org.slf4j.spi.NOPLoggingEventBuilder) {
      return event;
    }
    LoggingEventBuilder result = event.setCause(failure);
    for (Map.Entry<String, @Nullable Object> pair : new Outputs(failure).keyValues().entrySet()) {
      result = result.addKeyValue(pair.getKey(), pair.getValue());
    }
    return result;
  }
}
