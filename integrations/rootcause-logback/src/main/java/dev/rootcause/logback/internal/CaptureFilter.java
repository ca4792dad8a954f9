package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.util.List;
import java.util.Set;

/**
 * Captures an event's exception as it enters an appender, and decides nothing. This is the first
 * place where Logback shows the event, and still on the logging thread.
 */
final class CaptureFilter extends Filter<ILoggingEvent> {
  private final LoggerContext loggers;

  private CaptureFilter(LoggerContext loggers) {
    this.loggers = loggers;
    setName("rootcause");
    setContext(loggers);
    start();
  }

  static void addTo(Logger logger) {
    logger.iteratorForAppenders().forEachRemaining(it -> add(it, logger.getLoggerContext()));
  }

  static void removeFrom(Logger logger) {
    logger.iteratorForAppenders().forEachRemaining(CaptureFilter::remove);
  }

  private static synchronized void add(Appender<ILoggingEvent> appender, LoggerContext loggers) {
    List<Filter<ILoggingEvent>> filters = appender.getCopyOfAttachedFiltersList();
    boolean mayBeSkipped = false;
    for (Filter<ILoggingEvent> filter : filters) {
      if (filter instanceof CaptureFilter) {
        return;
      }
      mayBeSkipped |= filter.getClass() != ThresholdFilter.class;
    }
    // An ACCEPT ends the chain. But going first leaves the appender unfiltered for an instant, so
    // stay behind filters that never accept.
    if (mayBeSkipped) {
      filters.add(0, new CaptureFilter(loggers));
      replace(appender, filters);
    } else {
      appender.addFilter(new CaptureFilter(loggers));
    }
  }

  private static synchronized void remove(Appender<ILoggingEvent> appender) {
    List<Filter<ILoggingEvent>> filters = appender.getCopyOfAttachedFiltersList();
    if (filters.removeIf(CaptureFilter.class::isInstance)) {
      replace(appender, filters);
    }
  }

  private static void replace(Appender<ILoggingEvent> appender, List<Filter<ILoggingEvent>> all) {
    appender.clearAllFilters();
    for (Filter<ILoggingEvent> filter : all) {
      appender.addFilter(filter);
    }
  }

  @Override
  public FilterReply decide(ILoggingEvent event) {
    if (event.getThrowableProxy() instanceof ThrowableProxy proxy) {
      try {
        Set<Style> styles = TreeStyles.of(loggers);
        boolean show = Installation.isIn(loggers) && !LoggedFailure.isOff();
        if (show || !styles.isEmpty() || TreeStyles.wantsFields(loggers)) {
          EventFailures.capture(event, proxy, styles, show);
        }
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        // The appender would drop the entry.
        addWarn("Could not add spans to a logged exception", e);
      }
    }
    return FilterReply.NEUTRAL;
  }
}
