package dev.rootcause.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.pattern.ThrowableHandlingConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import dev.rootcause.logback.internal.Installation;
import dev.rootcause.logback.internal.LogbackDoor;
import dev.rootcause.render.Style;
import java.util.List;

/**
 * Prints any logged exception as a tree, in place of Logback's stack trace. Declare it, and end the
 * pattern with {@code %rootcause}:
 *
 * <pre>{@code
 * <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
 * }</pre>
 *
 * <p>Options go in braces, as the words of {@link Style#parse}.
 */
public final class RootcauseConverter extends ThrowableHandlingConverter {
  private Style style = Style.UNICODE;

  /** For Logback to call. */
  public RootcauseConverter() {}

  @Override
  public void start() {
    List<String> options = getOptionList();
    style = Style.parse(options == null ? "" : String.join(",", options));
    if (getContext() instanceof LoggerContext context) {
      Installation.serve(context);
    }
    super.start();
  }

  @Override
  public String convert(ILoggingEvent event) {
    IThrowableProxy thrown = event.getThrowableProxy();
    if (thrown instanceof ThrowableProxy local) {
      return LogbackDoor.of(event).tree(local.getThrowable(), style) + System.lineSeparator();
    }
    // An event that came over a socket has the exception's text, but no longer the exception.
    if (thrown != null && !style.showsValues()) {
      return thrown.getClassName() + System.lineSeparator();
    }
    return thrown == null ? "" : ThrowableProxyUtil.asString(thrown);
  }
}
