package dev.rootcause.internal.output;

import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.tree.Throwables;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a stack trace is in a logger's text. The end is before its last line break. */
public record PrintedTrace(int start, int end) {
  private static final int MAX_CAUSES = 64;
  private static final Pattern XML = Pattern.compile("(?s)\\s*<.*>\\s*");
  private static final Pattern ENDS_A_LINE = Pattern.compile("\\n(\\e\\[[\\d;]*m)*+\\z");
  private static final Pattern LATER_LINE =
      Pattern.compile(
          "(?m)^(?:[\\t ]|\\e\\[[\\d;]*m)*+(at |\\.\\.\\. \\d+ |Caused by: |Suppressed: ).*");

  /** For text that is a stack trace and nothing else. */
  public static PrintedTrace whole(String text) {
    int start = 0;
    while (start < text.length() && "\r\n".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    return new PrintedTrace(start, Math.max(start, text.stripTrailing().length()));
  }

  /** The text with something else in place of the trace. */
  public String replacedBy(String text, String replacement) {
    if (start == end) {
      return text;
    }
    String before = text.substring(0, start);
    return (before.endsWith(": ") ? before.stripTrailing() + System.lineSeparator() : before)
        + replacement
        + text.substring(end);
  }

  /** The text with the block after the root cause, and without so many carriers. */
  public String with(String text, Throwable block, String carrier, int carriers) {
    if (start == end) {
      return text;
    }
    String trace = text.substring(start, end);
    return text.substring(0, start)
        + (carriers == 0 ? trace : withoutCarriers(trace, carrier, carriers))
        + System.lineSeparator()
        + "\tSuppressed: "
        + block
        + text.substring(end);
  }

  /** With more than there should be, all stay: some are not ours, or are part of a message. */
  private static String withoutCarriers(String trace, String type, int most) {
    StringBuilder out = new StringBuilder(trace.length());
    int found = 0;
    boolean inside = false;
    for (String line : trace.split("\n", -1)) {
      String words = line.stripLeading();
      if (words.startsWith("Suppressed: ")
          && words.contains(type + ": " + BlockRenderer.FIRST_LINE)) {
        inside = true;
        found++;
      } else if (!inside || !(words.startsWith("at ") || words.startsWith("... "))) {
        inside = false;
        out.append(line).append('\n');
      }
    }
    return found > most ? trace : out.toString().stripTrailing();
  }

  private static boolean isXml(String text) {
    return XML.matcher(text).matches();
  }

  /** An entry that has no exception, with the block after its last line. XML stays as it is. */
  public static String withBlock(String entry, Throwable block) {
    return isXml(entry) || !ENDS_A_LINE.matcher(entry).find()
        ? entry
        : entry + "\tSuppressed: " + block + System.lineSeparator();
  }

  /** Null if the text is XML, or if the exception is not in it. */
  public static @Nullable PrintedTrace find(String text, Throwable thrown) {
    if (isXml(text)) {
      return null;
    }
    // The last, because the log message may quote the exception.
    String first = Throwables.text(thrown);
    int start = first.isEmpty() ? -1 : text.lastIndexOf(first);
    while (start >= 0 && !isWholeLine(text, start, start + first.length())) {
      start = text.lastIndexOf(first, start - 1);
    }
    if (start < 0) {
      return null;
    }
    int end = start + first.length();
    Matcher lines = LATER_LINE.matcher(text).region(end, text.length());
    while (lines.find()) {
      end = lines.end();
    }
    // A root cause without frames may end the trace with a message of several lines.
    List<Throwable> causes = Throwables.causes(thrown, MAX_CAUSES);
    String last = "Caused by: " + Throwables.text(causes.get(causes.size() - 1));
    int lastStart = text.lastIndexOf(last);
    return new PrintedTrace(
        start, lastStart > start ? Math.max(end, lastStart + last.length()) : end);
  }

  private static boolean isWholeLine(String text, int start, int end) {
    String before = text.substring(text.lastIndexOf('\n', start - 1) + 1, start);
    // JBoss LogManager goes on after the message, and may colour the text.
    return (before.isBlank() || before.endsWith(": ") || before.contains("\u001b["))
        && (end == text.length() || "\n\r\u001b".indexOf(text.charAt(end)) >= 0);
  }
}
