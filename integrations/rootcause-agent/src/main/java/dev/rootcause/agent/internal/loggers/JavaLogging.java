package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** For {@code java.util.logging}, and JBoss LogManager, which is built on it. */
public final class JavaLogging implements WovenLogger {
  /** As a number, so that starting the agent does not start {@code java.util.logging}. */
  private static final int WARNING = 900;

  private static final String FORMAT = "format\\(L[^;]*LogRecord;\\)Ljava/lang/String;";

  @Override
  public List<Join> joins() {
    Events records = new Records();
    return List.of(
        Calls.logging(
            "java.util.logging.Logger",
            "log\\(L[^;]*LogRecord;\\)",
            any -> records,
            JavaLogging::isEnabled),
        Calls.logging(
            "org.jboss.logmanager.Logger",
            "logRaw\\(L[^;]*ExtLogRecord;\\)",
            any -> records,
            JavaLogging::isEnabled),
        Join.returning(
            "*Formatter",
            FORMAT,
            (text, formatter) -> Calls.printed() == null ? text : Calls.amend((String) text)),
        Calls.printing("*Formatter", FORMAT, any -> records));
  }

  private static boolean isEnabled(Object logger, Object record) {
    return ((Logger) logger).isLoggable(((LogRecord) record).getLevel());
  }

  private static final class Records implements Events {
    @Override
    public @Nullable Throwable thrown(Object record) {
      return record instanceof LogRecord logged ? logged.getThrown() : null;
    }

    @Override
    public boolean isWarning(Object record) {
      return record instanceof LogRecord logged && logged.getLevel().intValue() >= WARNING;
    }

    @Override
    public long millis(Object record) {
      return ((LogRecord) record).getMillis();
    }

    @Override
    public List<?> words(Object record) {
      return Events.words(((LogRecord) record).getMessage(), ((LogRecord) record).getParameters());
    }

    @Override
    public boolean printsStackTraces(Object formatter) {
      return Formatters.printsStackTraces(formatter);
    }

    /** JBoss's formatters would print the block twice in a cycle, and list it in JSON. */
    @Override
    public boolean prints(Object formatter) {
      return !Formatters.isJbosses(formatter);
    }
  }
}
