package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a frame, such as {@code at shop.Stock.take(Stock.java:42)}, wherever it stands. */
public final class Frames {
  private static final int LONGEST_NAME = 400;
  private static final int LONGEST_SOURCE = 160;
  private static final Pattern SOURCE =
      Pattern.compile(
          "(?:[^/]*+/)*+(?:Native Method|Unknown Source|<\\w+>|[^ :]+\\.[a-z]{2,6}|SourceFile|null)(?::-?\\d+)?|[^ ]*:\\d+");
  private static final Pattern FRAME =
      Pattern.compile(
          "(?:[^/(]*/){0,2}?([^/ (]+(?:/0x\\w+)?)\\.([^.(/]+?) ?\\(([^):]*)(?::(-?\\d{1,9}))?\\)");

  private Frames() {}

  /** Whether the {@code at} of a frame is at this index. */
  static boolean beginsAt(Line line, int index) {
    if (!line.has(index, "at ")) {
      return false;
    }
    int open = line.first(index + LONGEST_NAME).indexOf('(', index);
    return open > 0 && isFrame(line, index + 3, open);
  }

  /** The index of the {@code at} of the first frame from here on, or -1. */
  public static int find(Line line, int from) {
    int searched = from;
    for (int open = line.indexOf('(', from); open >= 0; open = line.indexOf('(', open + 1)) {
      for (int at = open - 6; at >= Math.max(searched, open - LONGEST_NAME); at--) {
        if (line.has(at, "at ") && beginsWord(line, at) && isFrame(line, at + 3, open)) {
          return at;
        }
      }
      searched = open;
    }
    return -1;
  }

  /**
   * The index after the frame that begins here, and after the jar that a logger has added to it.
   */
  public static int end(Line line, int at) {
    int end = line.indexOf(')', at) + 1;
    boolean hasJar = line.has(end, " ~[") || line.has(end, " [");
    return hasJar ? Math.max(end, line.first(end + LONGEST_NAME).indexOf(']', end) + 1) : end;
  }

  static int count(List<Line> lines) {
    int count = 0;
    for (Line line : lines) {
      for (int at = find(line, 0); at >= 0; at = find(line, end(line, at))) {
        count++;
      }
    }
    return count;
  }

  /** A tab or a line break before it may be escaped. */
  private static boolean beginsWord(Line line, int at) {
    return !line.isLetter(at - 1) || line.at(at - 2) == '\\';
  }

  private static boolean isFrame(Line line, int name, int open) {
    Line upToBracket = line.first(open);
    int dot = upToBracket.indexOf('.', name);
    int blank = upToBracket.indexOf(' ', name);
    // The name of a class loader may have blanks, and so may that of a method in Kotlin.
    if (dot < 0 || (blank >= 0 && blank < dot && upToBracket.indexOf("//", blank) < 0)) {
      return false;
    }
    Line rest = line.first(open + LONGEST_SOURCE);
    int close = rest.indexOf(')', open);
    boolean isScript = rest.indexOf(".js:", open) > 0 && line.at(open - 1) == ' ';
    return close > 0 && !isScript && isSource(line.first(close).after(open + 1));
  }

  private static boolean isSource(Line source) {
    int suffix = source.indexOf(".java:", 0);
    return (suffix > 0 && source.afterDigits(suffix + 6) == source.length())
        || SOURCE.matcher(source.text()).matches();
  }

  /** Takes what follows the {@code at}. Null if it is no frame. */
  static @Nullable StackTraceElement parse(String text) {
    Matcher frame =
        FRAME.matcher(text).region(0, Math.min(text.length(), LONGEST_NAME + LONGEST_SOURCE));
    if (!frame.lookingAt()) {
      return null;
    }
    int line = frame.group(4) == null ? -1 : Integer.parseInt(frame.group(4));
    return new StackTraceElement(frame.group(1), frame.group(2), frame.group(3), line);
  }
}
