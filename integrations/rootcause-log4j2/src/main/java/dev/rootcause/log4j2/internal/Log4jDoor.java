package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Ties a failure to its event. The starter and the agent use this module through it alone. Log4j
 * copies and reuses events, so one is known by its exception, its thread and its time.
 */
@SuppressWarnings("exports")
public final class Log4jDoor {
  private Log4jDoor() {}

  /** Has this configuration's exceptions captured at the logging call. */
  public static void watch(Configuration configuration) {
    Installation.in(configuration);
  }

  /** To be called on the logging thread, whose id some events only look up when asked. */
  public static void keep(LogEvent event, LoggedFailure failure) {
    event.getThreadName();
    PendingEntries.put(anchorOf(event), event.getThreadId(), timeOf(event), failure);
  }

  public static @Nullable LoggedFailure kept(LogEvent event) {
    return PendingEntries.get(
        anchorOf(event), event.getThreadId(), timeOf(event), LoggedFailure.class);
  }

  private static Object anchorOf(LogEvent event) {
    return event.getThrown() != null ? event.getThrown() : LogEvent.class;
  }

  /** What was captured at the logging call, or else what can be known now. */
  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  public static LoggedFailure of(LogEvent event) {
    Throwable thrown = event.getThrown();
    LoggedFailure failure = thrown == null ? LoggedFailure.NOTHING : kept(event);
    if (failure == null) {
      boolean here = event.getThreadId() == Thread.currentThread().getId();
      failure = here ? LoggedFailure.capture(thrown) : CallContexts.read(event);
      keep(event, failure);
    }
    return failure;
  }

  /** The fields of the event's exception, less those that its context map has already. */
  public static Map<String, Object> fields(LogEvent event) {
    if (event.getThrown() == null || LoggedFailure.isOff()) {
      return Map.of();
    }
    Map<String, Object> fields = new LinkedHashMap<>(of(event).fields());
    fields.keySet().removeIf(event.getContextData()::containsKey);
    return fields;
  }

  private static long timeOf(LogEvent event) {
    return event.getTimeMillis() * 1_000_000
        + event.getInstant().getNanoOfMillisecond()
        + event.getNanoTime();
  }
}
