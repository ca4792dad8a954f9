package dev.rootcause.spring.internal.logging;

import ch.qos.logback.classic.PatternLayout;
import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.logback.RootcauseConverter;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.spring.internal.settings.SpringSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.Environment;

/** The starter's part in logging. There is one logger for all applications in the process. */
public final class Loggers {
  private static final String WORD = "LOG_EXCEPTION_CONVERSION_WORD";
  private static final String LOG4J_WORD = "%rootcause{stack}{%xwEx}";

  private static @Nullable Runnable leaveLogger;
  private static boolean choseWord;
  private static String served = "off";

  private Loggers() {}

  /** Whether logged exceptions are wanted, for their entries or for the failure file. */
  public static boolean areWanted(SpringSettings settings) {
    boolean hasFile =
        !settings.list("rootcause.file").isEmpty() && !settings.isOff("rootcause.file");
    return hasFile || !settings.isOff("rootcause.logs");
  }

  /** Before Boot reads the patterns. */
  static synchronized void prepare(Environment environment, ClassLoader loader) {
    SpringSettings settings = new SpringSettings(environment);
    if (isLogback()) {
      Logback.declareWord();
    } else if (!settings.isOff("rootcause.enabled")
        && areWanted(settings)
        && !environment.containsProperty("logging.exception-conversion-word")
        && System.getProperty(WORD) == null
        && uses("Log4J2LoggingSystem", loader)) {
      // This is how Boot hands its own property to Log4j.
      System.setProperty(WORD, LOG4J_WORD);
      choseWord = true;
    }
  }

  /** After Boot has set logging up. */
  public static synchronized void join(ClassLoader loader) {
    if (isLogback()) {
      leaveLogger = Logback.install();
      served = "on, for Logback";
    } else if (uses("JavaLoggingSystem", loader)) {
      leaveLogger = RootcauseJul.install()::close;
      served = "on, for java.util.logging";
    } else if (uses("Log4J2LoggingSystem", loader)) {
      leaveLogger = Log4jAppenders.watch();
      served = choseWord ? "on, for Log4j 2" : "on, for Log4j 2 with %rootcause";
    }
  }

  private static boolean uses(String system, ClassLoader loader) {
    return LoggingSystem.get(loader).getClass().getSimpleName().equals(system);
  }

  /** For the start-up line. */
  public static synchronized String served() {
    return served;
  }

  public static synchronized void release() {
    served = "off";
    if (leaveLogger != null) {
      leaveLogger.run();
      leaveLogger = null;
    }
    if (choseWord) {
      System.getProperties().remove(WORD, LOG4J_WORD);
      choseWord = false;
    }
  }

  static boolean isLogback() {
    return LoggerFactory.getILoggerFactory().getClass().getName().startsWith("ch.qos.logback.");
  }

  /** A class of its own, so that an application without Logback never loads it. */
  private static final class Logback {
    /** Boot resets the context, and its conversion rules, just before it reads the patterns. */
    static void declareWord() {
      PatternLayout.DEFAULT_CONVERTER_SUPPLIER_MAP.putIfAbsent(
          "rootcause", RootcauseConverter::new);
    }

    static Runnable install() {
      return RootcauseLogback.install()::close;
    }
  }
}
