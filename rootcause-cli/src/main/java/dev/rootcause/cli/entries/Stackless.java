package dev.rootcause.cli.entries;

import dev.rootcause.internal.door.FrameDoor;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Tells exceptions apart that have no frames: by their messages, and by who logged them. They come
 * in storms, so it uses no regular expressions.
 */
public final class Stackless {
  private static final int LONGEST_MESSAGE = 160;
  private static final List<String> LOGGER_FIELDS =
      List.of("logger_name", "loggerName", "logger", "log.logger");
  private static final Function<String, String> HASH =
      FrameDoor.remembered(text -> FrameDoor.fingerprint(List.of(text), List.of(List.of())));

  private Stackless() {}

  /** Takes the fingerprint that the classes alone give. */
  static String fingerprint(
      String ofClasses, Trace.Link root, String logLine, Map<String, String> fields) {
    String message = root.heading().equals(root.type()) ? "" : withoutData(root.heading());
    String logger =
        LOGGER_FIELDS.stream()
            .filter(fields::containsKey)
            .findFirst()
            .map(fields::get)
            .orElseGet(() -> loggerIn(logLine));
    return message.isEmpty() && logger.isEmpty()
        ? ofClasses
        : HASH.apply(ofClasses + " " + logger + " " + message);
  }

  /** Less what changes from one repeat to the next: quoted text, and words with a digit or an @. */
  public static String withoutData(String message) {
    StringBuilder rest = new StringBuilder();
    for (int start = 0, end;
        start < message.length() && rest.length() < LONGEST_MESSAGE;
        start = end + 1) {
      char first = message.charAt(start);
      int quote = first == '"' || first == '\'' ? message.indexOf(first, start + 1) : -1;
      end = endOfWord(message, Math.max(start, quote));
      // The first word is the class.
      boolean isData = start > 0 && (quote > 0 || hasData(message, start, end));
      rest.append(isData ? "#" : message.substring(start, end)).append(' ');
    }
    return rest.toString();
  }

  private static boolean hasData(String text, int start, int end) {
    for (int i = start; i < end; i++) {
      if (Character.isDigit(text.charAt(i)) || text.charAt(i) == '@') {
        return true;
      }
    }
    return false;
  }

  /** The first name that has a package, or that stands before the sign that begins the message. */
  private static String loggerIn(String line) {
    for (int start = 0, end; start < line.length(); start = end + 1) {
      end = endOfWord(line, start);
      int from = line.charAt(start) == '[' ? start + 1 : start;
      int to = from;
      while (to < end
          && (line.charAt(to) == '.' || Character.isJavaIdentifierPart(line.charAt(to)))) {
        to++;
      }
      if (to > from && Character.isLetter(line.charAt(from)) && isLogger(line, from, to, end)) {
        return line.substring(from, to);
      }
    }
    return "";
  }

  private static boolean isLogger(String line, int from, int to, int endOfWord) {
    int dot = line.indexOf('.', from);
    boolean isWholeWord = to == endOfWord || line.charAt(to) == ']' || line.charAt(to) == ':';
    boolean hasPackage = dot > 0 && dot < to - 1;
    return isWholeWord && (hasPackage || line.startsWith(": ", to) || line.startsWith(" - ", to));
  }

  private static int endOfWord(String text, int from) {
    int blank = text.indexOf(' ', from);
    return blank < 0 ? text.length() : blank;
  }
}
