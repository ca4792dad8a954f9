package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads our tree, in Unicode or in ASCII, into the rows that a block would have. */
final class Trees {
  /** The lines at the left, and then the sign of an exception or of one of its items. */
  private static final Pattern GLYPHS =
      Pattern.compile("[│| \\t]*+(?:[├╰+\\\\`][─-] )?(?:([●*]) |([├╰+\\\\`]) |[╰\\\\`+][─-]$)?");

  private static final Pattern NAMED =
      Pattern.compile("((?:[\\w$]++\\.){1,30}[A-Z][\\w$]*)(?::|$)");
  private static final Pattern PAIRS = Pattern.compile("[^ ={]+=");

  private Trees() {}

  static boolean begins(Line line) {
    return line.has(0, " * ")
        || (line.at(0) == ' ' && line.at(1) == 0xe2 && line.at(2) == 0x97 && line.at(3) == 0x8f);
  }

  /**
   * Each later line has a glyph, but for the values beneath a last frame. A further exception
   * follows a gap.
   */
  static boolean continues(Line before, Line line, int indent) {
    if (begins(line)) {
      return before.text(80).matches("[│| ]*");
    }
    return line.at(indent) == 0xe2 || "*+|\\`".indexOf(line.at(indent)) >= 0 || indent > 2;
  }

  /** A list in a message looks like the start of a tree in ASCII. */
  static boolean isOne(List<Line> lines) {
    return lines.get(0).at(1) != '*'
        || lines.stream()
            .skip(1)
            .anyMatch(line -> Frames.find(line, 0) >= 0 || line.text(60).contains("fingerprint="));
  }

  static void read(List<Line> lines, Trace trace) {
    boolean inSpans = false;
    String frame = "";
    for (Line line : lines) {
      String whole = line.text();
      Matcher glyphs = GLYPHS.matcher(whole);
      String text = glyphs.lookingAt() ? whole.substring(glyphs.end()) : whole;
      boolean isItem = glyphs.group(2) != null;
      boolean isValues = !isItem && !frame.isEmpty() && PAIRS.matcher(text).lookingAt();
      inSpans = isItem ? text.startsWith("Tracing spans") : inSpans;
      frame = isValues ? frame : "";
      if (glyphs.group(1) != null || trace.chain.isEmpty()) {
        Matcher type = NAMED.matcher(text);
        trace.chain.add(
            new Trace.Link(type.lookingAt() ? type.group(1) : "dev.rootcause.Report", text));
        inSpans = false;
      } else if (text.startsWith("fingerprint=")) {
        trace.rows.add("failure " + text);
      } else if (text.startsWith("at ")) {
        frame = text.substring("at ".length());
        trace.chain.get(trace.chain.size() - 1).frames().add(Line.of(text));
      } else if (inSpans && !isItem) {
        trace.rows.add((glyphs.group().endsWith("    ") ? "span  " : "span ") + text);
      } else if (isValues) {
        trace.rows.add("values in " + frame + ": " + text);
      } else if (isItem && !text.startsWith("values ") && !text.startsWith("thrown ")) {
        trace.rows.add("value " + text);
      }
    }
  }
}
