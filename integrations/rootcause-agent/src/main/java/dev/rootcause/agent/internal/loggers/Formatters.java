package dev.rootcause.agent.internal.loggers;

import java.util.logging.LogManager;
import java.util.logging.SimpleFormatter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells how a formatter of {@code java.util.logging} prints exceptions. */
final class Formatters {
  private static final String SIMPLE_FORMAT = "java.util.logging.SimpleFormatter.format";
  private static final Pattern JBOSS_TRACE = Pattern.compile("%[eEm](?!\\{0)");

  private Formatters() {}

  static boolean isJbosses(Object formatter) {
    Class<?> type = formatter.getClass();
    while (type != null && !type.getName().startsWith("org.jboss.logmanager.")) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  static boolean printsStackTraces(Object formatter) {
    if (isJbosses(formatter)) {
      String pattern = patternOf(formatter);
      return pattern != null && JBOSS_TRACE.matcher(pattern).find();
    }
    if (formatter instanceof SimpleFormatter) {
      String format = System.getProperty(SIMPLE_FORMAT);
      format = format != null ? format : LogManager.getLogManager().getProperty(SIMPLE_FORMAT);
      return format == null || format.contains("%6$");
    }
    return Printers.readsExceptions(formatter);
  }

  private static @Nullable String patternOf(Object formatter) {
    try {
      return (String) formatter.getClass().getMethod("getPattern").invoke(formatter);
    } catch (ReflectiveOperationException | ClassCastException ofAnotherKind) {
      return null;
    }
  }
}
