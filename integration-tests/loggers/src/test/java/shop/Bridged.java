package shop;

import java.lang.reflect.Method;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.LocationAwareLogger;

/**
 * Logs one failure through each of the fronts that it is given. Bridges exclude one another, so it
 * finds them by name.
 */
public final class Bridged {
  private Bridged() {}

  public static void main(String[] fronts) throws Exception {
    for (String front : fronts) {
      try {
        refuse(front);
      } catch (RuntimeException e) {
        log(front, e);
      }
      if (Boolean.getBoolean("shop.warns")) {
        swallow(front);
        log(front, null);
      }
    }
  }

  @SuppressWarnings("UnusedVariable")
  private static void swallow(String before) {
    try {
      throw new IllegalArgumentException("swallowed");
    } catch (IllegalArgumentException e) {
      // An entry without an exception follows.
    }
  }

  @SuppressWarnings({"UnusedVariable", "DoNotCallSuggester"})
  private static void refuse(String through) {
    throw new IllegalStateException("refused");
  }

  private static void log(String front, RuntimeException e) throws Exception {
    switch (front) {
      case "slf4j" -> LoggerFactory.getLogger("shop").error(front, e);
      case "fluent" -> LoggerFactory.getLogger("shop").atError().setCause(e).log(front);
      case "located" ->
          ((LocationAwareLogger) LoggerFactory.getLogger("shop"))
              .log(null, "shop", LocationAwareLogger.ERROR_INT, front, null, e);
      case "log4j2" -> LogManager.getLogger("shop").error(front, e);
      case "builder" -> LogManager.getLogger("shop").atError().withThrowable(e).log(front);
      case "jul" -> Logger.getLogger("shop").log(Level.SEVERE, front, e);
      case "system" -> System.getLogger("shop").log(System.Logger.Level.ERROR, front, e);
      case "commons" ->
          error(
              "org.apache.commons.logging.LogFactory.getLog",
              "org.apache.commons.logging.Log",
              front,
              e);
      case "log4j1" ->
          error("org.apache.log4j.Logger.getLogger", "org.apache.log4j.Logger", front, e);
      case "jboss" ->
          error("org.jboss.logging.Logger.getLogger", "org.jboss.logging.Logger", front, e);
      case "netty" ->
          error(
              "io.netty.util.internal.logging.InternalLoggerFactory.getInstance",
              "io.netty.util.internal.logging.InternalLogger",
              front,
              e);
      case "tinylog" ->
          Class.forName("org.tinylog.Logger").getMethod("error", Throwable.class).invoke(null, e);
      case "mdc" -> {
        MDC.put("exception", e.toString());
        log("slf4j", e);
      }
      case "long" -> log("log4j2", wide(e, 30));
      case "copying" -> {
        Logger.getLogger("").getHandlers()[0].setFormatter(new CopyingFormatter());
        log("jul", e);
        System.out.println("suppressed afterwards: " + e.getSuppressed().length);
      }
      default -> throw new IllegalArgumentException(front);
    }
  }

  private static void error(String factory, String type, String message, Throwable e)
      throws Exception {
    int dot = factory.lastIndexOf('.');
    Object logger =
        Class.forName(factory.substring(0, dot))
            .getMethod(factory.substring(dot + 1), String.class)
            .invoke(null, "shop");
    Method error =
        Class.forName(type)
            .getMethod(
                "error", type.contains("netty") ? String.class : Object.class, Throwable.class);
    error.invoke(logger, message, e);
  }

  /** Wraps the cause so often that its block, but not its stack trace, passes a layout's limit. */
  private static RuntimeException wide(RuntimeException cause, int times) {
    RuntimeException all = new IllegalArgumentException("outer", cause);
    for (int i = 0; i < times; i++) {
      try {
        refuse((i + " ").repeat(300));
      } catch (RuntimeException e) {
        all.addSuppressed(e);
      }
    }
    return all;
  }

  /** Assigns to its parameter. */
  public static final class CopyingFormatter extends SimpleFormatter {
    @Override
    public String format(LogRecord record) {
      Throwable thrown = record.getThrown();
      record = new LogRecord(record.getLevel(), record.getMessage());
      record.setThrown(thrown);
      return super.format(record);
    }
  }
}
