package dev.rootcause.logback.internal;

import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.Internals;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The one private part of Logback in use: {@code LoggingEvent.throwableProxy}. Its setter refuses a
 * second value, and appenders refuse a second event from inside a filter.
 */
final class ProxyField {
  private static final @Nullable VarHandle FIELD = find();

  private ProxyField() {}

  private static @Nullable VarHandle find() {
    try {
      return MethodHandles.privateLookupIn(LoggingEvent.class, MethodHandles.lookup())
          .findVarHandle(LoggingEvent.class, "throwableProxy", ThrowableProxy.class);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  static boolean isReachable() {
    return FIELD != null;
  }

  /** Not for a filter to call: an appender drops what is logged from inside it. */
  static void warnIfUnreachable() {
    if (FIELD != null) {
      return;
    }
    Module logback = LoggingEvent.class.getModule();
    Module ours = ProxyField.class.getModule();
    String spi = LoggingEvent.class.getPackageName();
    String reason =
        logback.isOpen(spi, ours)
            ? "this version of Logback is not supported"
            : "start Java with --add-opens %s/%s=%s"
                .formatted(logback.getName(), spi, ours.isNamed() ? ours.getName() : "ALL-UNNAMED");
    Internals.warnOnce(
        "logback-field",
        "Only %rootcause can show the spans of logged exceptions: " + reason,
        null);
  }

  /** Returns whether the event now holds the proxy. */
  static boolean set(LoggingEvent event, ThrowableProxy proxy) {
    if (FIELD == null) {
      return false;
    }
    FIELD.set(event, proxy);
    return true;
  }
}
