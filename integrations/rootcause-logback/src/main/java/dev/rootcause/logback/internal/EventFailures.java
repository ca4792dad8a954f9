package dev.rootcause.logback.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What was known of each event's exception at the logging call. */
@SuppressWarnings("exports")
public final class EventFailures {
  /** For events that keep Logback's proxy. Each has its own, and they compare by identity. */
  private static final Map<ThrowableProxy, LoggedFailure> BESIDE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Spares the usual set-up that map's lock. */
  private static volatile boolean anyBeside;

  private EventFailures() {}

  /** Null if the event has no exception, or nothing was captured for it. */
  public static @Nullable LoggedFailure of(ILoggingEvent event) {
    IThrowableProxy proxy = event.getThrowableProxy();
    if (proxy instanceof DetailedProxy detailed) {
      return detailed.failure();
    }
    return anyBeside && proxy instanceof ThrowableProxy plain ? BESIDE.get(plain) : null;
  }

  /** The fields of the event's exception, less those that its MDC or its pairs have already. */
  public static Map<String, Object> fields(ILoggingEvent event) {
    LoggedFailure failure = LoggedFailure.isOff() ? null : of(event);
    if (failure == null) {
      return Map.of();
    }
    Map<String, Object> fields = new LinkedHashMap<>(failure.fields());
    fields.keySet().removeAll(event.getMDCPropertyMap().keySet());
    if (event.getKeyValuePairs() != null) {
      event.getKeyValuePairs().forEach(pair -> fields.remove(pair.key));
    }
    return fields;
  }

  /** The tree of the event's exception, as captured if it was. */
  public static String tree(ILoggingEvent event, ThrowableProxy proxy, Style style) {
    LoggedFailure failure = of(event);
    String tree = failure == null ? null : failure.tree(style);
    return tree != null
        ? tree
        : Objects.requireNonNullElse(read(event, proxy, List.of(style)).tree(style), "");
  }

  /** Captures once for each event. With {@code show}, every encoder sees the result. */
  static void capture(
      ILoggingEvent event, ThrowableProxy proxy, Collection<Style> styles, boolean show) {
    if (of(event) != null) {
      return;
    }
    LoggedFailure failure = read(event, proxy, styles);
    boolean shown =
        show
            && event instanceof LoggingEvent local
            && ProxyField.set(local, new DetailedProxy(proxy, failure));
    if (!shown) {
      anyBeside = true;
      BESIDE.put(proxy, failure);
    }
  }

  private static LoggedFailure read(
      ILoggingEvent event, ThrowableProxy proxy, Collection<Style> styles) {
    return isOnLoggingThread(event)
        ? LoggedFailure.capture(proxy.getThrowable(), styles)
        : LoggedFailure.late(proxy.getThrowable(), styles);
  }

  /** An event knows its thread by name alone, and invents one for a thread that has none. */
  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  private static boolean isOnLoggingThread(ILoggingEvent event) {
    Thread current = Thread.currentThread();
    String logged = event.getThreadName();
    return current.getName().equals(logged)
        || (current.getName().isEmpty() && logged.endsWith("-" + current.getId()));
  }
}
