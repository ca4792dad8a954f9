package shop;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import dev.rootcause.logback.RootcauseLogback;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

public final class LogbackLogging implements Logging {
  private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
  private final RootcauseLogback adapter =
      Application.hasAdapter() ? RootcauseLogback.install() : null;

  @Override
  public void error(String logger, String message, Throwable failure) {
    context.getLogger(logger).error(message, failure);
  }

  @Override
  public void info(String logger, String message, Throwable failure) {
    context.getLogger(logger).info(message, failure);
  }

  @Override
  public void log(String logger, Attempt it) {
    org.slf4j.Logger log = context.getLogger(logger);
    boolean debug = it.call.debug();
    switch (it.call.style()) {
      case PLAIN -> {
        if (debug) {
          log.debug(it.message, it.failure);
        } else {
          log.error(it.message, it.failure);
        }
      }
      case ARGUMENT -> {
        if (debug) {
          log.debug(it.message + " {}", it.argument(), it.failure);
        } else {
          log.error(it.message + " {}", it.argument(), it.failure);
        }
      }
      case SUPPLIER -> (debug ? log.atDebug() : log.atError()).setCause(it.failure).log(it::supply);
      case FLUENT ->
          (debug ? log.atDebug() : log.atError())
              .addKeyValue("cart", "c-17")
              .addArgument(it::supply)
              .setCause(it.failure)
              .log(it.message + " ({})");
    }
  }

  @Override
  public void reload(boolean globalFilter) throws Exception {
    context.reset();
    JoranConfigurator joran = new JoranConfigurator();
    joran.setContext(context);
    joran.doConfigure(Application.file("filtered.xml").toFile());
    if (globalFilter) {
      context.addTurboFilter(new Global());
    }
  }

  @Override
  public void churn(String logger, Runnable leak) {
    var closed =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent event) {
            leak.run();
          }
        };
    Filter<ILoggingEvent> filter = new Deny("entry");
    closed.setContext(context);
    closed.addFilter(filter);
    closed.start();
    Logger log = context.getLogger(logger);
    log.addAppender(closed);
    log.error(Call.DENIED, new IllegalStateException());
    if (!closed.getCopyOfAttachedFiltersList().contains(filter)) {
      leak.run();
    }
    log.detachAppender(closed);
    context.getLogger("other").setLevel(Level.TRACE);
    context.getLogger("other").setLevel(null);
  }

  @Override
  public void stop() {
    if (adapter != null) {
      adapter.close();
    }
    context.stop();
  }

  public static final class Accept extends Filter<ILoggingEvent> {
    @Override
    public FilterReply decide(ILoggingEvent event) {
      return Attempt.filter(event.getMessage(), "ACCEPT")
          ? FilterReply.ACCEPT
          : FilterReply.NEUTRAL;
    }
  }

  public static final class Deny extends Filter<ILoggingEvent> {
    private final String word;

    public Deny() {
      this("DENY");
    }

    Deny(String word) {
      this.word = word;
    }

    @Override
    public FilterReply decide(ILoggingEvent event) {
      return Attempt.filter(event.getMessage(), word) ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
  }

  private static final class Global extends TurboFilter {
    @Override
    public FilterReply decide(
        Marker marker, Logger logger, Level level, String format, Object[] args, Throwable t) {
      return FilterReply.valueOf(Attempt.globalFilter());
    }
  }
}
