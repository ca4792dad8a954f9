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
import java.util.Iterator;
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
    for (Iterator<Appender<ILoggingEvent>> all = logger.iteratorForAppenders(); all.hasNext(); ) {
      Appender<ILoggingEvent> appender = all.next();
      // Every logged exception comes here, so the usual case takes no lock.
      if (!isAmong(appender.getCopyOfAttachedFiltersList())) {
        add(appender, logger.getLoggerContext());
      }
    }
  }

  private static boolean isAmong(List<Filter<ILoggingEvent>> filters) {
    for (Filter<ILoggingEvent> filter : filters) {
      if (filter instanceof CaptureFilter) {
        return true;
      }
    }
    return false;
  }

  static void removeFrom(Logger logger) {
    logger.iteratorForAppenders().forEachRemaining(CaptureFilter::remove);
  }

  private static synchronized void add(Appender<ILoggingEvent> appender, LoggerContext loggers) {
    List<Filter<ILoggingEvent>> filters = appender.getCopyOfAttachedFiltersList();
    if (isAmong(filters)) {
      return;
    }
    boolean mayBeSkipped =
        filters.stream().anyMatch(filter -> filter.getClass() != ThresholdFilter.class);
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
        if (show && !(proxy instanceof DetailedProxy) && !LoggedFailure.printsTree()) {
          AppenderWatch.addPackagingData(loggers, proxy);
        }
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
