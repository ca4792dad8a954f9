package dev.rootcause.agent.internal.loggers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * Tells whether a layout would print a stack trace on lines of its own. Only such a one adds a
 * block to a warning: any other must keep to one line, or is meant to show no values.
 */
public final class Printers {
  private static final String TRACE =
      "%-?[\\d.]*(\\w?[eE]x(ception)?|\\w?[tT]hrowable|xwEx|rootException|rootcause)\\b";

  /** The ways in which Logback's and Log4j's patterns leave a trace out, or keep it on one line. */
  private static final Pattern NO_LINES =
      Pattern.compile(
          String.join(
              "|",
              "%nopex",
              "no-values",
              "separator\\(",
              TRACE + "\\{(0|none|short)",
              "%replace\\([^)]*" + TRACE,
              "%(replace|enc|encode|maxLen|maxLength)\\{([^{}]|\\{[^{}]*})*" + TRACE));

  /** Whether the class, or one that it extends, ever asks an event for its exception. */
  private static final ClassValue<Boolean> READS_EXCEPTIONS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return asksForOne(type) || (type.getSuperclass() != null && get(type.getSuperclass()));
        }
      };

  private Printers() {}

  public static boolean patternPrintsStackTraces(String pattern) {
    return !NO_LINES.matcher(pattern).find();
  }

  /** For a layout that is code, and has no pattern. */
  public static boolean readsExceptions(Object layout) {
    return READS_EXCEPTIONS.get(layout.getClass());
  }

  private static boolean asksForOne(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      String code = in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
      return code.contains("getThrown") || code.contains("getThrowableProxy");
    } catch (IOException unreadable) {
      return false;
    }
  }
}
