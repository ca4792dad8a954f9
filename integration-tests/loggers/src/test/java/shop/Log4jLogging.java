package shop;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.core.filter.Filterable;
import org.apache.logging.log4j.message.Message;

/** Its adapter is all in the configuration file. */
public final class Log4jLogging implements Logging {
  private final LoggerContext context = (LoggerContext) LogManager.getContext(false);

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
    Logger log = context.getLogger(logger);
    Level level = it.call.debug() ? Level.DEBUG : Level.ERROR;
    switch (it.call.style()) {
      case PLAIN -> log.log(level, it.message, it.failure);
      case ARGUMENT -> log.log(level, it.message + " {}", it.argument(), it.failure);
      case SUPPLIER -> log.log(level, () -> (Object) it.supply(), it.failure);
      case FLUENT ->
          log.atLevel(level).withThrowable(it.failure).log(it.message + " ({})", it::supply);
    }
  }

  @Override
  public void reload(boolean globalFilter) {
    Configuration next =
        new XmlConfiguration(
            context, ConfigurationSource.fromUri(Application.file("filtered.xml").toUri()));
    if (globalFilter) {
      next.addFilter(new Global());
    }
    next.initialize();
    for (String output : System.getProperty("shop.outputs").split(",", -1)) {
      Filterable appender = next.getAppender(output);
      appender.addFilter(new Word("ACCEPT", AbstractFilter.Result.ACCEPT));
      appender.addFilter(new Word("DENY", AbstractFilter.Result.DENY));
    }
    context.reconfigure(next);
  }

  @Override
  public void churn(String logger, Runnable leak) {
    Word filter = new Word("entry", AbstractFilter.Result.DENY);
    var closed =
        new AbstractAppender("closed", filter, null, true, Property.EMPTY_ARRAY) {
          @Override
          public void append(LogEvent event) {
            leak.run();
          }
        };
    closed.start();
    LoggerConfig config = context.getConfiguration().getLoggerConfig(logger);
    config.addAppender(closed, null, null);
    context.updateLoggers();
    error(logger, Call.DENIED, new IllegalStateException());
    config.removeAppender("closed");
    context.updateLoggers();
  }

  @Override
  public void stop() {
    LogManager.shutdown(context);
  }

  private static final class Word extends AbstractFilter {
    private final String word;

    Word(String word, Result result) {
      super(result, Result.NEUTRAL);
      this.word = word;
    }

    @Override
    public Result filter(LogEvent event) {
      return Attempt.filter(event.getMessage().getFormattedMessage(), word) ? onMatch : onMismatch;
    }
  }

  private static final class Global extends AbstractFilter {
    @Override
    public Result filter(Logger log, Level level, Marker marker, Message message, Throwable t) {
      return Result.valueOf(Attempt.globalFilter());
    }

    @Override
    public Result filter(Logger log, Level level, Marker marker, Object message, Throwable t) {
      return Result.valueOf(Attempt.globalFilter());
    }

    @Override
    public Result filter(Logger log, Level level, Marker marker, String message, Object... args) {
      return Result.valueOf(Attempt.globalFilter());
    }
  }
}
