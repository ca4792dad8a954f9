package dev.rootcause.cli.entries;

import dev.rootcause.internal.door.FrameDoor;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells exceptions apart that have no frames: by their messages, and by who logged them. */
public final class Stackless {
  private static final List<String> LOGGER_FIELDS =
      List.of("logger_name", "loggerName", "logger", "log.logger");

  /** A name before the sign that most patterns put before the message, or else a dotted name. */
  private static final List<Pattern> LOGGERS =
      List.of(
          Pattern.compile("\\[((?:[a-z]\\w*+\\.){1,20}\\w++)] \\("),
          Pattern.compile("(?<![^ ])([a-zA-Z][\\w.$]*+)(?::\\d+)?(?: ++[-:] |: )"),
          Pattern.compile("(?<![^ \\[])((?:[a-z]\\w*+\\.){1,20}[A-Z][\\w$]*+)"));

  /** What changes from one repeat to the next: quoted text, and words that have a digit or an @. */
  private static final Pattern DATA =
      Pattern.compile("\"[^\"]*+\"|'[^']*+'|(?<![^ ])(?=[^ ]*[\\d@])[^ ]++");

  private Stackless() {}

  /** Takes the fingerprint that the classes alone give. */
  static String fingerprint(
      String ofClasses, Trace.Link root, String logLine, Map<String, String> fields) {
    String message = root.heading().equals(root.type()) ? "" : withoutData(root.heading());
    String logger = logger(logLine, fields);
    return message.isEmpty() && logger.isEmpty()
        ? ofClasses
        : FrameDoor.fingerprint(
            List.of(ofClasses + " " + logger + " " + message), List.of(List.of()));
  }

  public static String withoutData(String message) {
    return DATA.matcher(message.substring(0, Math.min(message.length(), 300))).replaceAll("#");
  }

  private static String logger(String logLine, Map<String, String> fields) {
    for (String name : LOGGER_FIELDS) {
      String logger = fields.get(name);
      if (logger != null) {
        return logger;
      }
    }
    // The one that stands first, since the message may have such names too.
    int first = logLine.length();
    String logger = "";
    for (Pattern pattern : LOGGERS) {
      Matcher name = pattern.matcher(logLine);
      if (name.find() && name.start(1) < first) {
        first = name.start(1);
        logger = name.group(1);
      }
    }
    return logger;
  }
}
