package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the heading of a stack trace: the class of its exception, and the message. */
public final class Headings {
  static final String UNCAUGHT = "Exception in thread \"";

  private static final int SEARCHED = 8_000;
  private static final String PACKAGE = "(?:[a-zA-Z_$][\\w$]*+\\.){1,30}";
  private static final String NAME = "[A-Z][\\w$]*+";
  private static final List<String> ENDINGS = List.of("Exception", "Error", "Throwable", "Report");
  private static final String TELLING = "(?<=" + String.join("|", ENDINGS) + ")";
  private static final String INNER = "[\\w$]*(?:Exception|Error)s?\\$[\\w$]++";
  private static final String BEFORE = "\\s*+(?:Exception in thread \".*?\" |<#\\w+> )?";

  /** An overridden {@code toString()} may go on with a bracket or a semicolon. */
  private static final String AFTER = "(?=: |:?\\s*$|; | ?[{\\[(])";

  private static final Pattern STACKLESS =
      Pattern.compile(BEFORE + "(" + PACKAGE + NAME + TELLING + ")(?=: |:?$)");
  private static final Pattern EXCEPTION =
      Pattern.compile(
          BEFORE + "((?:" + PACKAGE + ")?(?:" + NAME + TELLING + "|" + INNER + "))" + AFTER);
  private static final Pattern ANY_CLASS =
      Pattern.compile(BEFORE + "(" + PACKAGE + NAME + ")" + AFTER);
  private static final Pattern EXCEPTION_IN_LINE =
      Pattern.compile("(?<![\\w.$])(" + PACKAGE + NAME + TELLING + ")(?=: |:?\\s*$|[{;])");
  private static final Pattern ANY_CLASS_IN_LINE =
      Pattern.compile(
          "(?:: |=\"|(?= " + PACKAGE + INNER + ") )(" + PACKAGE + NAME + ")(?=: |:?\\s*$|\\{)");

  /** Where a heading begins. The class ends before the message, if there is one. */
  record Heading(int line, int column, String type, boolean hasMessage) {
    Heading movedUp(int lines) {
      return new Heading(line - lines, column, type, hasMessage);
    }
  }

  private Headings() {}

  /** Whether a heading begins here that is sure enough to count though no frames follow. */
  public static boolean isStackless(Line line, int start) {
    if (line.has(start, UNCAUGHT) || line.has(start, "<#")) {
      return STACKLESS.matcher(line.after(start).text(600)).lookingAt();
    }
    return endOfUsualClass(line, start) > 0;
  }

  /** What {@link #STACKLESS} finds at the very start, or else 0. Every line is asked this. */
  private static int endOfUsualClass(Line line, int start) {
    if (!line.isLetter(start)) {
      return 0;
    }
    int end = start;
    int name = 0;
    for (int c;
        line.isLetterOrDigit(end) || (c = line.at(end)) == '.' || c == '_' || c == '$';
        end++) {
      name = line.at(end) == '.' ? end + 1 : name;
    }
    boolean isWhole =
        end == line.length()
            || line.has(end, ": ")
            || (end + 1 == line.length() && line.last() == ':');
    if (isWhole && name > 0 && Character.isUpperCase(line.at(name))) {
      for (String ending : ENDINGS) {
        if (line.has(end - ending.length(), ending)) {
          return end;
        }
      }
    }
    return 0;
  }

  public static boolean isIn(Line line) {
    return EXCEPTION_IN_LINE.matcher(line.text(SEARCHED)).find();
  }

  /** Whether the line names a thread whose frames follow, as in a thread dump. */
  static boolean isOfThread(Line line) {
    int indent = line.indent();
    return line.has(indent, "java.lang.Thread.State: ")
        || (line.at(indent) == '"'
            && (line.indexOf(" Id=", 0) > 0 || line.indexOf(" prio=", 0) > 0));
  }

  /** The heading of the frames that follow these lines, of which only the first may be a head. */
  static @Nullable Heading find(List<Line> lines, int from, int to) {
    Heading nearest = null;
    for (int i = to - 1; i >= from; i--) {
      Heading found = atStart(EXCEPTION, lines, i);
      if (found != null && (nearest == null || quotes(found, nearest, from))) {
        nearest = found;
      }
    }
    for (int i = to - 1; i >= from && nearest == null; i--) {
      nearest = lines.get(i).indent() <= 1 || i == to - 1 ? atStart(ANY_CLASS, lines, i) : null;
    }
    for (Pattern inLine : List.of(EXCEPTION_IN_LINE, ANY_CLASS_IN_LINE)) {
      for (int i = from; i < to && nearest == null; i++) {
        String text = lines.get(i).text(SEARCHED);
        Matcher name = inLine.matcher(text);
        nearest = name.find() ? heading(i, text, name) : null;
      }
    }
    return nearest;
  }

  /**
   * Some exceptions print only their message, as SnakeYAML's do. Between a head and frames, the
   * first line must then be one.
   */
  static @Nullable Heading withoutClass(List<Line> lines, int head, int to) {
    int quote =
        lines.get(head).has(0, UNCAUGHT) ? lines.get(head).indexOf("\" ", UNCAUGHT.length()) : -1;
    if (quote > 0) {
      return new Heading(head, quote + 2, "", true);
    }
    int first = head + 1;
    while (first < to && lines.get(first).isBlank()) {
      first++;
    }
    return first < to && Frames.count(lines.subList(first, to)) == 0
        ? new Heading(first, 0, "", true)
        : null;
  }

  /** Whether the later heading is only a line of the earlier one's message. */
  private static boolean quotes(Heading earlier, Heading later, int head) {
    return earlier.hasMessage
        && earlier.type.contains(".")
        && !earlier.type.equals(later.type)
        && (earlier.line + 1 == later.line
            || earlier.line == head + 1
            || !later.type.contains("."));
  }

  private static @Nullable Heading atStart(Pattern pattern, List<Line> lines, int index) {
    Line line = lines.get(index);
    if (line.isDigit(0)) {
      return null;
    }
    int start = line.indent();
    int end = endOfUsualClass(line, start);
    if (end > 0) {
      return new Heading(index, start, line.first(end).after(start).text(), end < line.length());
    }
    String text = line.text(600);
    Matcher name = pattern.matcher(text);
    return name.lookingAt() ? heading(index, text, name) : null;
  }

  private static Heading heading(int index, String text, Matcher name) {
    int column = Line.of(text.substring(0, name.start(1))).length();
    return new Heading(index, column, name.group(1), name.end(1) < text.length());
  }
}
