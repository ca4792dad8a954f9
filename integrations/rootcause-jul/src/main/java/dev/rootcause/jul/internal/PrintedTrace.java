package dev.rootcause.jul.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a stack trace is in a formatter's text. The end is before its last line break. */
record PrintedTrace(int start, int end) {
  private static final int MAX_CAUSES = 64;
  private static final Pattern XML = Pattern.compile("(?s)\\s*<.*>\\s*");
  private static final Pattern LATER_LINE =
      Pattern.compile(
          "(?m)^(?:[\\t ]|\\e\\[[\\d;]*m)*+(at |\\.\\.\\. \\d+ |Caused by: |Suppressed: ).*");

  /** Null if the text is XML, or if the exception is not in it. */
  static @Nullable PrintedTrace find(String text, Throwable thrown) {
    if (XML.matcher(text).matches()) {
      return null;
    }
    // The last, because the log message may quote the exception.
    String first = thrown.toString();
    int start = text.lastIndexOf(first);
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
    String last = "Caused by: " + rootCause(thrown);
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

  private static Throwable rootCause(Throwable thrown) {
    Throwable root = thrown;
    for (int i = 0; i < MAX_CAUSES; i++) {
      Throwable cause = root.getCause();
      if (cause == null) {
        break;
      }
      root = cause;
    }
    return root;
  }
}
