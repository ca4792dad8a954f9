package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.List;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.apache.logging.log4j.core.pattern.PatternFormatter;

/**
 * {@code %rootcause{stack}}: what another pattern prints, with the block after it or the tree in
 * its place. The line breaks around it stay.
 */
final class StackConverter extends LogEventPatternConverter {
  private final CaptureFilter filter;
  private final PatternFormatter[] stackTrace;

  StackConverter(CaptureFilter filter, List<PatternFormatter> stackTrace) {
    super("Rootcause", "throwable");
    this.filter = filter;
    this.stackTrace = stackTrace.toArray(PatternFormatter[]::new);
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    int start = out.length();
    for (PatternFormatter formatter : stackTrace) {
      formatter.format(event, out);
    }
    if (event.getThrown() != null && !LoggedFailure.isOff()) {
      LoggedFailure failure = EventFailures.of(event, filter.styles());
      if (failure != null) {
        amend(out, start, failure);
      }
    }
  }

  private static void amend(StringBuilder out, int from, LoggedFailure failure) {
    int start = from;
    int end = out.length();
    while (start < end && isBreak(out.charAt(start))) {
      start++;
    }
    while (start < end && isBreak(out.charAt(end - 1))) {
      end--;
    }
    if (start == end || end == out.length()) {
      // The pattern prints nothing, or keeps the entry on one line.
      return;
    }
    String tree = failure.replacement();
    String block = failure.blockText();
    if (tree != null) {
      out.replace(start, end, tree);
    } else if (!block.isEmpty()) {
      out.insert(end, System.lineSeparator() + block.stripTrailing());
    }
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
