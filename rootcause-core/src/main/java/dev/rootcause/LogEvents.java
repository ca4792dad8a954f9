package dev.rootcause;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.output.Outputs;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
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
   * has closed. Where a key repeats, the one nearest the root cause wins. An id that the MDC has
   * already is left out.
   *
   * @return the builder to call {@code log} on
   */
  public static LoggingEventBuilder withReport(
      LoggingEventBuilder event, @Nullable Throwable failure) {
    return with(event, failure, Outputs::keyValues, key -> key.matches("(trace|span)_id"));
  }

  /**
   * Sets {@code failure} as the event's cause, and adds its fingerprint, ids, spans and keyed
   * attachments as pairs whose keys start with {@code rootcause.}.
   *
   * @return the builder to call {@code log} on
   */
  public static LoggingEventBuilder withFields(
      LoggingEventBuilder event, @Nullable Throwable failure) {
    return with(event, failure, thrown -> LoggedFailure.ahead(thrown).fields(), key -> true);
  }

  private static LoggingEventBuilder with(
      LoggingEventBuilder event,
      @Nullable Throwable failure,
      Function<Throwable, Map<String, ?>> pairs,
      Predicate<String> yieldsToMdc) {
    if (failure == null || event instanceof org.slf4j.spi.NOPLoggingEventBuilder) {
      return event;
    }
    LoggingEventBuilder result = event.setCause(failure);
    for (Map.Entry<String, ?> pair : pairs.apply(failure).entrySet()) {
      if (!yieldsToMdc.test(pair.getKey()) || MDC.get(pair.getKey()) == null) {
        result = result.addKeyValue(pair.getKey(), pair.getValue());
      }
    }
    return result;
  }
}
