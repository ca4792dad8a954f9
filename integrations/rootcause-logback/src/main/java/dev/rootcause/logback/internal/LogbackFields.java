package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.spi.AppenderAttachableImpl;
import dev.rootcause.internal.door.GuardDoor;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The private fields of Logback in use. Each is null if it is closed, or has moved. */
final class LogbackFields {
  /** Its setter refuses a second value. */
  static final @Nullable VarHandle PROXY =
      find(LoggingEvent.class, "throwableProxy", ThrowableProxy.class);

  /** No public hook sees an event before the appenders, with their locks and filters, do. */
  static final @Nullable VarHandle APPENDERS =
      find(Logger.class, "aai", AppenderAttachableImpl.class);

  /** Nothing gives notice of a new logger. */
  static final @Nullable VarHandle LOGGERS = find(LoggerContext.class, "loggerCache", Map.class);

  private LogbackFields() {}

  private static @Nullable VarHandle find(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  static void warnIfNoBlock() {
    if (PROXY != null) {
      return;
    }
    Module logback = LoggingEvent.class.getModule();
    Module ours = LogbackFields.class.getModule();
    String spi = LoggingEvent.class.getPackageName();
    String reason =
        logback.isOpen(spi, ours)
            ? "this version of Logback is not supported"
            : "start Java with --add-opens %s/%s=%s"
                .formatted(logback.getName(), spi, ours.isNamed() ? ours.getName() : "ALL-UNNAMED");
    GuardDoor.warnOnce(
        "logback-field",
        "Only %rootcause can show the spans of logged exceptions: " + reason,
        null);
  }
}
