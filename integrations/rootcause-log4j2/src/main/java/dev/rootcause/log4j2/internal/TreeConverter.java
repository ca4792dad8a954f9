package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.util.List;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;

/** {@code %rootcause}: the tree, whatever {@code rootcause.logs} says. */
final class TreeConverter extends LogEventPatternConverter {
  private final CaptureFilter filter;
  private final Style style;

  TreeConverter(CaptureFilter filter, Style style) {
    super("Rootcause", "throwable");
    this.filter = filter;
    this.style = style;
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    LoggedFailure failure = EventFailures.of(event, filter.styles());
    if (failure == null) {
      return;
    }
    String tree = failure.tree(style);
    if (tree == null) {
      // The event was queued under an earlier configuration, which did not print this style.
      tree = LoggedFailure.late(event.getThrown(), List.of(style)).tree(style);
    }
    out.append(tree == null ? event.getThrown().getClass().getName() : tree)
        .append(System.lineSeparator());
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
