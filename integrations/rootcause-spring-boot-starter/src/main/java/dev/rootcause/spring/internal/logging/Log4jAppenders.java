package dev.rootcause.spring.internal.logging;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.log4j2.internal.Log4jDoor;
import java.beans.PropertyChangeListener;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.jspecify.annotations.Nullable;

/**
 * Notes the event that one of Boot's structured layouts is about to print, which it does not say.
 */
final class Log4jAppenders extends AbstractFilter {
  private static final ThreadLocal<@Nullable LoggedFailure> PRINTING = new ThreadLocal<>();
  private static final Set<Object> COVERED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private Log4jAppenders() {}

  /** Covers each configuration, until the result is run. */
  static Runnable watch() {
    if (!(LogManager.getContext(false) instanceof LoggerContext context)) {
      return () -> {};
    }
    PropertyChangeListener listener = change -> cover(context.getConfiguration());
    context.addPropertyChangeListener(listener);
    cover(context.getConfiguration());
    return () -> context.removePropertyChangeListener(listener);
  }

  private static void cover(Configuration configuration) {
    for (Object each : configuration.getAppenders().values()) {
      if (each instanceof AbstractAppender appender
          && appender.getLayout() != null
          && appender.getLayout().getClass().getSimpleName().equals("StructuredLogLayout")
          && COVERED.add(appender)) {
        appender.addFilter(new Log4jAppenders());
        Log4jDoor.watch(configuration);
      }
    }
  }

  @Override
  public Result filter(LogEvent event) {
    PRINTING.set(
        event.getThrown() == null || !LoggedFailure.isWanted() ? null : Log4jDoor.of(event));
    return Result.NEUTRAL;
  }

  static @Nullable LoggedFailure beingPrinted() {
    return PRINTING.get();
  }

  /** The fields, which come last in an entry. */
  static Map<String, Object> finish(Object event) {
    PRINTING.set(null);
    return Log4jDoor.fields((LogEvent) event);
  }
}
