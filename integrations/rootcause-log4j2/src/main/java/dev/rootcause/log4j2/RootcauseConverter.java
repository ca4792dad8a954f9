package dev.rootcause.log4j2;

import dev.rootcause.log4j2.internal.ConverterPlugin;
import dev.rootcause.render.Style;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.pattern.LogEventPatternConverter;
import org.jspecify.annotations.Nullable;

/**
 * The {@code %rootcause} word of a pattern, which takes the place of Log4j's stack trace.
 *
 * <ul>
 *   <li>{@code %rootcause} prints any logged exception as a tree. Options go in braces, as the
 *       words of {@link Style#parse}.
 *   <li>{@code %rootcause{stack}} prints what {@code %ex} does, and then the trace id and the
 *       spans. It obeys the setting {@code rootcause.logs}.
 *   <li>{@code %rootcause{stack}{%xEx}} does the same around any other exception pattern.
 * </ul>
 */
@SuppressWarnings("exports")
public final class RootcauseConverter extends LogEventPatternConverter {
  private final LogEventPatternConverter delegate;

  private RootcauseConverter(LogEventPatternConverter delegate) {
    super("Rootcause", "throwable");
    this.delegate = delegate;
  }

  /**
   * A converter that belongs to no configuration. Unlike one in a pattern, it reads the exception
   * as it prints, which behind an async appender is after the logging call.
   */
  public static RootcauseConverter newInstance(String @Nullable [] options) {
    return new RootcauseConverter(ConverterPlugin.newInstance(null, options));
  }

  @Override
  public void format(LogEvent event, StringBuilder out) {
    delegate.format(event, out);
  }

  @Override
  public boolean handlesThrowable() {
    return true;
  }
}
