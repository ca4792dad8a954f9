package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a stack trace that was written on one line its lines back. */
final class LineBreaks {
  private static final String TAB = "\\\\{1,2}t|#011|&#9;";
  private static final String BREAK =
      "(?:\\\\{1,2}r|#015|&#13;)?(?:\\\\{1,2}n|#012|&#10;|<br ?/?>|[\\u2028\\u2029\\u0085]|\\\\u2028)";
  private static final Pattern SPELLED = Pattern.compile(BREAK);
  private static final Pattern SPELLED_AT_END = Pattern.compile(BREAK + "(?:" + TAB + "|\\s)*$");
  private static final Pattern TABS = Pattern.compile(TAB);

  /** How the lines of a stack trace begin, after the first. */
  private static final String START =
      "(?:(?<!\\t)\\t{1,30}+|(?<!  ) {4,120}+)(?:at |\\.\\.\\.|Suppressed: |Caused by: )"
          + "|(?<![\\t\\w]|    )(?:Caused by: |Wrapped by: |Suppressed: |\\.\\.\\. \\d+ [mc]|at [^ (]{1,400}+\\()";

  private static final Pattern NEXT_START = Pattern.compile("(\\W{0,8}?)(?:" + START + "|$)");

  private LineBreaks() {}

  /** The line itself if it has no frames. */
  static List<Line> restore(Line line) {
    int frame = Frames.find(line, 0);
    if (frame < 0 || frame == line.indent()) {
      return List.of(line);
    }
    String text = line.text();
    String before = line.first(frame).after(Math.max(0, frame - 40)).text();
    if (SPELLED_AT_END.matcher(before).find()) {
      text = SPELLED.matcher(text).replaceAll("\n").replace("\\\"", "\"");
      return TABS.matcher(text).replaceAll("\t").lines().map(Line::of).toList();
    }
    // Any other sign may be in messages too, so it counts only before a line of the trace.
    Matcher next = NEXT_START.matcher(line.after(Frames.end(line, frame)).text(600));
    String sign = next.lookingAt() ? Pattern.quote(next.group(1)) : "";
    return Pattern.compile("(?:" + sign + ")?(?=" + START + ")|" + sign + "$")
        .splitAsStream(text)
        .filter(part -> !part.isEmpty())
        .map(Line::of)
        .toList();
  }

  /** Whether the line has frames, and does not only name one in a sentence. */
  static boolean hasTrace(Line line) {
    int frame = Frames.find(line, 0);
    if (frame < 0) {
      return false;
    }
    boolean isInSentence = line.at(frame - 1) == ' ' && line.isLetter(frame - 2);
    return !isInSentence || Frames.find(line, Frames.end(line, frame)) >= 0;
  }
}
