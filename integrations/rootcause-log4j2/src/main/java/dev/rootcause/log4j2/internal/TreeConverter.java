package dev.rootcause.log4j2.internal;

import dev.rootcause.render.Style;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;

/** {@code %rootcause}: the tree, whatever {@code rootcause.logs} says. */
final class TreeConverter extends LogEventPatternConverter {
  static volatile boolean isInUse;

  private final Style style;

  TreeConverter(Style style) {
    super("Rootcause", "throwable");
    this.style = style;
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    if (event.getThrown() != null) {
      out.append(Log4jDoor.of(event).tree(event.getThrown(), style)).append(System.lineSeparator());
    }
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
