package dev.rootcause.log4j2.internal;

import dev.rootcause.render.Style;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.core.pattern.ConverterKeys;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.apache.logging.log4j.core.pattern.PatternConverter;
import org.apache.logging.log4j.core.pattern.ThrowablePatternConverter;
import org.jspecify.annotations.Nullable;

/**
 * Makes the converters for {@code %rootcause}. The public class cannot: its {@code newInstance}
 * takes no configuration, and Log4j refuses a class with two.
 */
@Plugin(name = "RootcauseConverter", category = PatternConverter.CATEGORY)
@ConverterKeys("rootcause")
@SuppressWarnings("exports")
public final class ConverterPlugin {
  private ConverterPlugin() {}

  /** For Log4j to call. */
  public static LogEventPatternConverter newInstance(
      @Nullable Configuration configuration, String @Nullable [] options) {
    if (OlderCore.IS_PRESENT) {
      return ThrowablePatternConverter.newInstance(configuration, new String[0]);
    }
    String[] given = options == null ? new String[0] : options;
    CaptureFilter filter =
        configuration == null ? new CaptureFilter() : CaptureFilter.in(configuration);
    if (given.length > 0 && given[0].strip().equalsIgnoreCase("stack")) {
      String pattern = given.length > 1 ? given[1] : "%ex";
      filter.requestBlock();
      return new StackConverter(
          filter, PatternLayout.createPatternParser(configuration).parse(pattern));
    }
    Style style = Style.parse(String.join(",", given));
    filter.requestTree(style);
    return new TreeConverter(filter, style);
  }
}
