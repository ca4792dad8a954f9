package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.AppenderAttachableImpl;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows each event of a context to an observer before any appender has it. It stands in for each
 * logger's list of appenders, so the application sees no change, and a disabled call no cost.
 */
final class BeforeAppenders extends AppenderAttachableImpl<ILoggingEvent> {
  private final AppenderAttachableImpl<ILoggingEvent> own;
  private final Consumer<ILoggingEvent> observer;

  private BeforeAppenders(
      AppenderAttachableImpl<ILoggingEvent> own, Consumer<ILoggingEvent> observer) {
    this.own = own;
    this.observer = observer;
  }

  /** Returns what undoes it, or null if Logback's fields are out of reach. */
  @SuppressWarnings("unchecked")
  static @Nullable Runnable watch(LoggerContext context, Consumer<ILoggingEvent> observer) {
    VarHandle lists = LogbackFields.APPENDERS;
    VarHandle loggers = LogbackFields.LOGGERS;
    if (lists == null || loggers == null) {
      return null;
    }
    Map<String, Logger> known = (Map<String, Logger>) loggers.getVolatile(context);
    Consumer<Logger> cover =
        logger -> {
          // Logback makes the list under this lock.
          synchronized (logger) {
            var list = (AppenderAttachableImpl<ILoggingEvent>) lists.get(logger);
            if (!(list instanceof BeforeAppenders)) {
              lists.setVolatile(
                  logger,
                  new BeforeAppenders(
                      list != null ? list : new AppenderAttachableImpl<>(), observer));
            }
          }
        };
    Map<String, Logger> watched = new Loggers(known, cover);
    loggers.setVolatile(context, watched);
    known.values().forEach(cover);
    return () -> {
      boolean unused = loggers.compareAndSet(context, watched, known);
      for (Logger logger : known.values()) {
        if (lists.getVolatile(logger) instanceof BeforeAppenders ours) {
          lists.setVolatile(logger, ours.own);
        }
      }
    };
  }

  /** The context's loggers, with notice of each new one. */
  private static final class Loggers extends AbstractMap<String, Logger> {
    private final Map<String, Logger> own;
    private final Consumer<Logger> onNew;

    Loggers(Map<String, Logger> own, Consumer<Logger> onNew) {
      this.own = own;
      this.onNew = onNew;
    }

    @Override
    public @Nullable Logger put(String name, Logger logger) {
      onNew.accept(logger);
      return own.put(name, logger);
    }

    @Override
    public @Nullable Logger get(Object name) {
      return own.get(name);
    }

    @Override
    public Set<Map.Entry<String, Logger>> entrySet() {
      return own.entrySet();
    }
  }

  @Override
  public int appendLoopOnAppenders(ILoggingEvent event) {
    observer.accept(event);
    return own.appendLoopOnAppenders(event);
  }

  @Override
  public void addAppender(Appender<ILoggingEvent> appender) {
    own.addAppender(appender);
  }

  @Override
  public Iterator<Appender<ILoggingEvent>> iteratorForAppenders() {
    return own.iteratorForAppenders();
  }

  @Override
  public @Nullable Appender<ILoggingEvent> getAppender(String name) {
    return own.getAppender(name);
  }

  @Override
  public boolean isAttached(Appender<ILoggingEvent> appender) {
    return own.isAttached(appender);
  }

  @Override
  public void detachAndStopAllAppenders() {
    own.detachAndStopAllAppenders();
  }

  @Override
  public boolean detachAppender(Appender<ILoggingEvent> appender) {
    return own.detachAppender(appender);
  }

  @Override
  public boolean detachAppender(String name) {
    return own.detachAppender(name);
  }
}
