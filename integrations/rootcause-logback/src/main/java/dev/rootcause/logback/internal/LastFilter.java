package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Shows events to an observer by public means, where {@link BeforeAppenders} cannot. It adds a
 * filter behind each appender's own, which it never moves; so an event that they accept passes it
 * by. Logback has no notice for a new appender, so this looks for them at each enabled call.
 */
final class LastFilter extends Filter<ILoggingEvent> {
  private volatile @Nullable Consumer<ILoggingEvent> observer;

  private LastFilter(Consumer<ILoggingEvent> observer) {
    this.observer = observer;
    start();
  }

  /** Returns what ends it. The filters stay, since none can be removed alone, but do nothing. */
  static Runnable watch(LoggerContext context, Consumer<ILoggingEvent> observer) {
    LastFilter filter = new LastFilter(observer);
    Finder finder = filter.new Finder();
    finder.onReset(context);
    context.addListener(finder);
    return () -> {
      filter.observer = null;
      context.removeListener(finder);
      context.getTurboFilterList().remove(finder);
    };
  }

  @Override
  public FilterReply decide(ILoggingEvent event) {
    Optional.ofNullable(observer).ifPresent(it -> it.accept(event));
    return FilterReply.NEUTRAL;
  }

  private void addTo(@Nullable Logger logger) {
    for (var all = logger == null ? null : logger.iteratorForAppenders();
        all != null && all.hasNext(); ) {
      Appender<ILoggingEvent> appender = all.next();
      if (!appender.getCopyOfAttachedFiltersList().contains(this)) {
        appender.addFilter(this);
      }
    }
  }

  private final class Finder extends TurboFilter implements LoggerContextListener {
    @Override
    public FilterReply decide(
        @Nullable Marker marker,
        Logger logger,
        @Nullable Level level,
        @Nullable String format,
        Object @Nullable [] params,
        @Nullable Throwable thrown) {
      if (level != null && level.isGreaterOrEqual(logger.getEffectiveLevel())) {
        // A logger does not give its parent, so this goes by name, as Logback does.
        String name = logger.getName();
        for (int end = name.length();
            end > 0;
            end = Math.max(name.lastIndexOf('.', end - 1), name.lastIndexOf('$', end - 1))) {
          addTo(logger.getLoggerContext().exists(name.substring(0, end)));
        }
        addTo(logger.getLoggerContext().exists(Logger.ROOT_LOGGER_NAME));
      }
      return FilterReply.NEUTRAL;
    }

    @Override
    public void onReset(LoggerContext context) {
      start();
      context.getTurboFilterList().addIfAbsent(this);
    }

    @Override
    public boolean isResetResistant() {
      return true;
    }

    @Override
    public void onStart(LoggerContext context) {}

    @Override
    public void onStop(LoggerContext context) {}

    @Override
    public void onLevelChange(Logger logger, Level level) {}
  }
}
