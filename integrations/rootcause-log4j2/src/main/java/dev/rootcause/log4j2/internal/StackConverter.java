package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.List;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.apache.logging.log4j.core.pattern.PatternFormatter;

/** {@code %rootcause{stack}}: what another pattern prints, with the block, or else the tree. */
final class StackConverter extends LogEventPatternConverter {
  private final PatternFormatter[] stackTrace;

  StackConverter(List<PatternFormatter> stackTrace) {
    super("Rootcause", "throwable");
    this.stackTrace = stackTrace.toArray(PatternFormatter[]::new);
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    int start = out.length();
    for (PatternFormatter formatter : stackTrace) {
      formatter.format(event, out);
    }
    if (event.getThrown() == null || !LoggedFailure.isWanted()) {
      return;
    }
    LoggedFailure failure = Log4jDoor.of(event);
    // The pattern may print nothing, or keep the entry on one line.
    if (out.length() > start && out.charAt(out.length() - 1) == '\n') {
      out.replace(start, out.length(), failure.inTrace(out.substring(start)));
    }
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
