package dev.rootcause.logback.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ties a failure to its event. The starter and the agent use this module through it alone. */
@SuppressWarnings("exports")
public final class LogbackDoor {
  /** Weak, so that an idle thread pins neither a failure nor our class loader. */
  static final ThreadLocal<WeakReference<LoggedFailure>> LAST_READ = new ThreadLocal<>();

  private LogbackDoor() {}

  /** Has every encoder see the block or the tree. Returns whether that could be done. */
  public static boolean show(ILoggingEvent event, LoggedFailure failure) {
    VarHandle field = LogbackFields.PROXY;
    if (field != null
        && event instanceof LoggingEvent local
        && event.getThrowableProxy() instanceof ThrowableProxy proxy) {
      field.set(local, new DetailedProxy(proxy, failure));
      return true;
    }
    return false;
  }

  static @Nullable LoggedFailure kept(ILoggingEvent event) {
    return event.getThrowableProxy() instanceof DetailedProxy detailed
        ? detailed.failure()
        : PendingEntries.get(event, 0, 0, LoggedFailure.class);
  }

  /** What was captured at the logging call, or else what can be known now. */
  public static LoggedFailure of(ILoggingEvent event) {
    if (!(event.getThrowableProxy() instanceof ThrowableProxy proxy)) {
      return LoggedFailure.NOTHING;
    }
    LoggedFailure failure = kept(event);
    if (failure == null) {
      failure = read(event, proxy);
      PendingEntries.put(event, 0, 0, failure);
    }
    return failure;
  }

  /** The fields of the event's exception, less those that its MDC or its pairs have already. */
  public static Map<String, Object> fields(ILoggingEvent event) {
    if (event.getThrowableProxy() == null || LoggedFailure.isOff()) {
      return Map.of();
    }
    Map<String, Object> fields = new LinkedHashMap<>(of(event).fields());
    fields.keySet().removeAll(event.getMDCPropertyMap().keySet());
    if (event.getKeyValuePairs() != null) {
      event.getKeyValuePairs().forEach(pair -> fields.remove(pair.key));
    }
    return fields;
  }

  /**
   * The failure of the event from which this thread last read the bare Throwable; only once. The
   * Throwable alone cannot say, as many events may share one.
   */
  public static @Nullable LoggedFailure takeLastRead() {
    WeakReference<LoggedFailure> last = LAST_READ.get();
    LAST_READ.remove();
    return last == null ? null : last.get();
  }

  /** An event knows its thread by name alone, and invents one for a thread that has none. */
  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  static LoggedFailure read(ILoggingEvent event, ThrowableProxy proxy) {
    Thread current = Thread.currentThread();
    String logged = event.getThreadName();
    boolean here =
        current.getName().equals(logged)
            || (current.getName().isEmpty() && logged.endsWith("-" + current.getId()));
    return here
        ? LoggedFailure.capture(proxy.getThrowable())
        : LoggedFailure.late(proxy.getThrowable());
  }
}
