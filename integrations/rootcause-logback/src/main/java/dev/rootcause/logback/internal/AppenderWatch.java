package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Gives a logger's appenders their {@link CaptureFilter} just before an exception reaches them.
 * Logback has no notice for a new appender.
 */
final class AppenderWatch extends TurboFilter {
  /** Each logger that has logged an exception, and its ancestors, which never change. */
  private final Map<Logger, Logger[]> lineages = new ConcurrentHashMap<>();

  private final PackagingData packaging = new PackagingData();

  private AppenderWatch() {}

  /** Runs for every event, so it is cheap when there is nothing to do. */
  static void ensureIn(LoggerContext context) {
    if (!isIn(context)) {
      addTo(context);
    }
  }

  private static boolean isIn(LoggerContext context) {
    return of(context) != null;
  }

  private static @Nullable AppenderWatch of(LoggerContext context) {
    for (TurboFilter filter : context.getTurboFilterList()) {
      if (filter instanceof AppenderWatch watch) {
        return watch;
      }
    }
    return null;
  }

  static void addPackagingData(LoggerContext context, ThrowableProxy proxy) {
    AppenderWatch watch = of(context);
    if (watch != null) {
      watch.packaging.addTo(proxy);
    }
  }

  private static synchronized void addTo(LoggerContext context) {
    if (isIn(context)) {
      return;
    }
    // Appenders first: a call that is past the turbo filters takes the watch as proof of them.
    context.getLoggerList().forEach(CaptureFilter::addTo);
    AppenderWatch watch = new AppenderWatch();
    watch.setName("rootcause");
    watch.setContext(context);
    watch.start();
    context.getTurboFilterList().add(0, watch);
  }

  static synchronized void removeFrom(LoggerContext context) {
    AppenderWatch watch = of(context);
    if (watch != null) {
      context.getTurboFilterList().remove(watch);
      watch.stop();
    }
    context.getLoggerList().forEach(CaptureFilter::removeFrom);
  }

  /** A reset of the context calls this too. */
  @Override
  public void stop() {
    packaging.giveBack((LoggerContext) getContext());
    super.stop();
  }

  @Override
  public FilterReply decide(
      @Nullable Marker marker,
      Logger logger,
      @Nullable Level level,
      @Nullable String format,
      Object @Nullable [] params,
      @Nullable Throwable thrown) {
    if (level != null
        && (thrown != null || endsInThrowable(params) || mayBeFluentCall(level, format))
        && mayBeEnabled(logger, level)) {
      try {
        for (Logger each : lineages.computeIfAbsent(logger, AppenderWatch::lineageOf)) {
          CaptureFilter.addTo(each);
        }
        packaging.follow(logger.getLoggerContext());
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        addWarn("Could not add a filter to the appenders of " + logger.getName(), e);
      }
    }
    return FilterReply.NEUTRAL;
  }

  private static boolean endsInThrowable(Object @Nullable [] params) {
    return params != null && params.length > 0 && params[params.length - 1] instanceof Throwable;
  }

  /** Of a fluent call, older versions show turbo filters only the level check. */
  private static boolean mayBeFluentCall(Level level, @Nullable String format) {
    return format == null && level.isGreaterOrEqual(Level.WARN);
  }

  private static boolean mayBeEnabled(Logger logger, Level level) {
    List<TurboFilter> all = logger.getLoggerContext().getTurboFilterList();
    // Another turbo filter may accept a call below the logger's level.
    return level.isGreaterOrEqual(logger.getEffectiveLevel()) || all.size() > 1;
  }

  /** A logger does not give its parent, so this goes by name, as Logback does. */
  private static Logger[] lineageOf(Logger logger) {
    LoggerContext context = logger.getLoggerContext();
    String name = logger.getName();
    List<Logger> lineage =
        new ArrayList<>(List.of(logger, context.getLogger(Logger.ROOT_LOGGER_NAME)));
    for (int i = 0; i < name.length(); i++) {
      Logger ancestor =
          ".$".indexOf(name.charAt(i)) < 0 ? null : context.exists(name.substring(0, i));
      if (ancestor != null) {
        lineage.add(ancestor);
      }
    }
    return lineage.toArray(Logger[]::new);
  }
}
