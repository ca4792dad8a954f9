package dev.rootcause.log4j2;

import dev.rootcause.Reports;
import dev.rootcause.render.Style;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.pattern.ConverterKeys;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.apache.logging.log4j.core.pattern.PatternConverter;
import org.jspecify.annotations.Nullable;

/**
 * Prints any logged exception as a tree, in place of Log4j's stack trace. End the pattern with
 * {@code %rootcause}. Options go in braces, as the words of {@link Style#parse}.
 */
@Plugin(name = "RootcauseConverter", category = PatternConverter.CATEGORY)
@ConverterKeys("rootcause")
public final class RootcauseConverter extends LogEventPatternConverter {
  private final Style style;

  private RootcauseConverter(Style style) {
    super("Rootcause", "throwable");
    this.style = style;
  }

  /** For Log4j to call. */
  public static RootcauseConverter newInstance(String @Nullable [] options) {
    return new RootcauseConverter(Style.parse(options == null ? "" : String.join(",", options)));
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    Throwable thrown = event.getThrown();
    if (thrown != null) {
      out.append(Reports.render(thrown, style)).append(System.lineSeparator());
    }
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
