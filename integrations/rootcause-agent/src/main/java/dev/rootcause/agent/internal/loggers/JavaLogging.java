package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** For {@code java.util.logging}, and JBoss LogManager, which is built on it. */
public final class JavaLogging implements WovenLogger {
  private static final String FORMAT = "format\\(L[^;]*LogRecord;\\)Ljava/lang/String;";

  @Override
  public List<Join> joins() {
    Events records =
        new Events() {
          @Override
          public @Nullable Throwable thrown(Object record) {
            return record instanceof LogRecord logged ? logged.getThrown() : null;
          }

          /** JBoss's formatters would print the block twice in a cycle, and list it in JSON. */
          @Override
          public boolean prints(Object formatter) {
            Class<?> type = formatter.getClass();
            while (type != null && !type.getName().startsWith("org.jboss.logmanager.")) {
              type = type.getSuperclass();
            }
            return type == null;
          }
        };
    return List.of(
        Calls.logging(
            "java.util.logging.Logger",
            "log\\(L[^;]*LogRecord;\\)",
            0,
            any -> records,
            JavaLogging::isEnabled),
        Calls.logging(
            "org.jboss.logmanager.Logger",
            "logRaw\\(L[^;]*ExtLogRecord;\\)",
            0,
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
}
