package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.time.Instant;
import org.apache.logging.log4j.core.time.MutableInstant;
import org.apache.logging.log4j.core.util.Clock;
import org.apache.logging.log4j.core.util.ClockFactory;
import org.jspecify.annotations.Nullable;

/**
 * What was known of each event's exception at the logging call. Log4j copies and reuses events, and
 * they have no place for more. So an event is known by its exception, its thread and its time.
 */
@SuppressWarnings("exports")
public final class EventFailures {
  private static final Clock CLOCK = ClockFactory.getClock();

  /** Shared by all configurations, because a queued event may outlive its own. */
  private static final Captures CAPTURES = new Captures();

  /** The capture of this thread's latest logging call, if that had an exception. */
  private static final ThreadLocal<@Nullable WeakReference<Capture>> OPEN = new ThreadLocal<>();

  private EventFailures() {}

  /**
   * To be called before any filter can reach this class. Finding the clock reads a property, and
   * under Spring Boot that logs.
   */
  static void initialize() {}

  /**
   * Null only if the event has no exception.
   *
   * @param styles the trees to render, if nothing was captured at the call
   */
  public static @Nullable LoggedFailure of(LogEvent event, Collection<Style> styles) {
    Throwable thrown = event.getThrown();
    if (thrown == null) {
      return null;
    }
    long time = nanos(event.getInstant());
    long thread = loggingThread(event, thrown);
    if (thread != threadId()) {
      Capture queued = CAPTURES.find(thrown, thread, time);
      return queued != null && queued.claim(time)
          ? queued.failure
          : LoggedFailure.late(thrown, styles);
    }
    Capture open = open();
    if (open == null || !open.refersTo(thrown) || !open.claim(time)) {
      open = capture(thrown, styles);
      open.claim(time);
    }
    return open.failure;
  }

  /** Has exceptions captured with their fields at the logging call. */
  public static void requestFields(
      org.apache.logging.log4j.core.config.Configuration configuration) {
    LoggedFailure.requestFields();
    CaptureFilter.in(configuration).requestBlock();
  }

  /** The fields of the event's exception, less those that its context map has already. */
  public static Map<String, Object> fields(LogEvent event) {
    LoggedFailure failure =
        event.getThrown() == null || LoggedFailure.isOff() ? null : of(event, Set.of());
    if (failure == null) {
      return Map.of();
    }
    Map<String, Object> fields = new LinkedHashMap<>(failure.fields());
    fields.keySet().removeIf(event.getContextData()::containsKey);
    return fields;
  }

  /** Behind AsyncRoot, Log4j 2.24 gives an event the id of the thread that prints it. */
  private static long loggingThread(LogEvent event, Throwable thrown) {
    long id = event.getThreadId();
    String name = event.getThreadName();
    if (id != threadId() || Thread.currentThread().getName().equals(name)) {
      return id;
    }
    // Or this is the logging thread, renamed since Log4j cached its name.
    Capture open = open();
    return open != null && open.refersTo(thrown) && open.isOf(nanos(event.getInstant()))
        ? id
        : CAPTURES.threadNamed(name, thrown).orElse(id);
  }

  /** A new logging call begins, so no later event belongs to this thread's last capture. */
  static void nextCall() {
    Capture open = open();
    if (open != null) {
      open.close(now());
      OPEN.set(null);
    }
  }

  static Capture capture(Throwable thrown, Collection<Style> styles) {
    nextCall();
    long start = now();
    LoggedFailure failure = LoggedFailure.capture(thrown, styles);
    // Rendering calls the application's code, which may have logged.
    nextCall();
    Capture capture = new Capture(thrown, threadId(), start, now(), failure, styles);
    CAPTURES.add(capture);
    OPEN.set(new WeakReference<>(capture));
    return capture;
  }

  private static @Nullable Capture open() {
    WeakReference<Capture> open = OPEN.get();
    return open == null ? null : open.get();
  }

  private static long now() {
    MutableInstant now = new MutableInstant();
    now.initFrom(CLOCK);
    return nanos(now);
  }

  private static long nanos(Instant instant) {
    return TimeUnit.SECONDS.toNanos(instant.getEpochSecond()) + instant.getNanoOfSecond();
  }

  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  private static long threadId() {
    return Thread.currentThread().getId();
  }
}
