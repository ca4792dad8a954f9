package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.util.ArrayList;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.impl.LogEventFactory;
import org.apache.logging.log4j.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * Captures each exception as Log4j makes its event. A configuration-wide filter would see it too,
 * but with any such filter Log4j evaluates the suppliers of disabled calls.
 */
final class Installation implements PropertyChangeListener {
  private static final String COMPONENT = Installation.class.getName();

  private Installation() {}

  /** The configuration may still be in the making, so its context says when it has its loggers. */
  static synchronized void in(@Nullable Configuration configuration) {
    if (configuration == null) {
      return;
    }
    configuration.addComponent(COMPONENT, true);
    LoggerContext context = configuration.getLoggerContext();
    Installation listener = new Installation();
    if (context != null && context.putObjectIfAbsent(COMPONENT, listener) == null) {
      context.addPropertyChangeListener(listener);
    }
    if (cover(configuration) && context != null && context.getConfiguration() == configuration) {
      context.updateLoggers();
    }
  }

  @Override
  public void propertyChange(PropertyChangeEvent change) {
    if (change.getNewValue() instanceof Configuration next
        && next.getComponent(COMPONENT) != null
        && cover(next)) {
      ((LoggerContext) change.getSource()).updateLoggers(next);
    }
  }

  /** Returns whether it has given the configuration another clock, which loggers must be told. */
  private static boolean cover(Configuration configuration) {
    List<LoggerConfig> loggers = new ArrayList<>(configuration.getLoggers().values());
    loggers.add(configuration.getRootLogger());
    for (LoggerConfig logger : loggers) {
      if (!(logger.getLogEventFactory() instanceof Capturing)) {
        logger.setLogEventFactory(new Capturing(logger.getLogEventFactory()));
      }
    }
    boolean needsClock =
        configuration.getLoggerContext() instanceof AsyncLoggerContext
            && !(configuration.getNanoClock() instanceof CallContexts);
    if (needsClock) {
      configuration.setNanoClock(new CallContexts());
    }
    return needsClock;
  }

  private record Capturing(LogEventFactory own) implements LogEventFactory {
    @Override
    public LogEvent createEvent(
        String logger,
        Marker marker,
        String caller,
        Level level,
        Message message,
        List<Property> properties,
        @Nullable Throwable thrown) {
      return createEvent(logger, marker, caller, null, level, message, properties, thrown);
    }

    @Override
    public LogEvent createEvent(
        String logger,
        Marker marker,
        String caller,
        @Nullable StackTraceElement location,
        Level level,
        Message message,
        List<Property> properties,
        @Nullable Throwable thrown) {
      // First, because the user's code may log, and events are reused.
      LoggedFailure failure =
          thrown == null || !(LoggedFailure.isWanted() || TreeConverter.isInUse)
              ? null
              : LoggedFailure.capture(thrown);
      LogEvent event =
          own.createEvent(logger, marker, caller, location, level, message, properties, thrown);
      if (failure != null && event.getThrown() != null) {
        Log4jDoor.keep(event, failure);
      }
      return event;
    }
  }
}
