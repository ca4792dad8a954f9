package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads our tree, in Unicode or in ASCII. */
final class Trees {
  private static final String GLYPHS = "●├│╰─*+|\\`- \t";
  private static final Pattern NAMED = Pattern.compile("((?:[\\w$]+\\.)+[A-Z][\\w$]*)(?::|$)");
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
      return bare(before.text(80)).isEmpty()
          && !before.text(80).contains("─")
          && !before.text(80).contains("-");
    }
    return line.at(indent) == 0xe2 || "*+|\\`".indexOf(line.at(indent)) >= 0 || indent > 2;
  }

  static boolean isOne(EntryLines lines) {
    return lines.get(0).at(1) != '*'
        || IntStream.range(1, lines.size())
            .anyMatch(
                i ->
                    TraceParser.frameOf(lines.get(i)) != null
                        || lines.get(i).text(60).contains("fingerprint="));
  }

  static String bare(String line) {
    int start = 0;
    while (start < line.length() && GLYPHS.indexOf(line.charAt(start)) >= 0) {
      start++;
    }
    return line.substring(start);
  }

  /** Returns the fingerprint that it has, or null. */
  static @Nullable String read(
      EntryLines lines, int count, List<TraceParser.Link> chain, Facts facts) {
    String fingerprint = null;
    boolean inSpans = false;
    boolean afterFrame = false;
    for (int i = 0; i < count; i++) {
      String whole = lines.get(i).text();
      String text = bare(whole);
      String glyphs = whole.substring(0, whole.length() - text.length());
      boolean isItem = glyphs.matches(".*[├╰+\\\\`] ");
      inSpans = isItem ? text.startsWith("Tracing spans") : inSpans;
      if (glyphs.endsWith("● ") || glyphs.endsWith("* ")) {
        Matcher type = NAMED.matcher(text);
        chain.add(
            new TraceParser.Link(
                type.lookingAt() ? type.group(1) : "dev.rootcause.Report", text, i + 1));
        inSpans = false;
      } else if (text.startsWith("fingerprint=")) {
        fingerprint = fingerprint == null ? TraceParser.fingerprintIn(text) : fingerprint;
      } else if (inSpans && !isItem) {
        facts.addSpan((glyphs.endsWith("    ") ? " " : "") + text);
      } else if (afterFrame && !isItem && PAIRS.matcher(text).lookingAt()) {
        facts.addVariables(text);
      } else if (isItem
          && !text.startsWith("at ")
          && !text.startsWith("values ")
          && !text.startsWith("thrown ")) {
        facts.addAttachment(text);
      }
      afterFrame = text.startsWith("at ") || (afterFrame && PAIRS.matcher(text).lookingAt());
      chain.get(chain.size() - 1).to = i + 1;
    }
    return fingerprint;
  }
}
