package dev.rootcause.log4j2.internal;

import dev.rootcause.render.Style;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.core.pattern.ConverterKeys;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.apache.logging.log4j.core.pattern.PatternConverter;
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

    String[] given = options == null ? new String[0] : options;
    Installation.in(configuration);
    if (given.length > 0 && given[0].strip().equalsIgnoreCase("stack")) {
      String pattern = given.length > 1 ? given[1] : "%ex";

      return new StackConverter(PatternLayout.createPatternParser(configuration).parse(pattern));
    }
    TreeConverter.isInUse = true;
    return new TreeConverter(Style.parse(String.join(",", given)));
  }
}
