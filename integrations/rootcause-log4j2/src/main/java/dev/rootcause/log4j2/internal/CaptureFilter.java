package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.util.HashSet;
import java.util.Set;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Filter;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.config.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Captures what a configuration's converters will print, and decides nothing. With async loggers,
 * only a configuration-wide filter runs on the logging thread.
 */
final class CaptureFilter extends LastArgumentFilter {
  private static final String COMPONENT = CaptureFilter.class.getName();

  private volatile Set<Style> styles = Set.of();
  private volatile boolean block;

  /** The configuration's one filter. It goes first, because an ACCEPT ends the chain. */
  static synchronized CaptureFilter in(Configuration configuration) {
    Object known = configuration.getComponent(COMPONENT);
    if (known instanceof CaptureFilter filter) {
      return filter;
    }
    EventFailures.initialize();
    CaptureFilter filter = new CaptureFilter();
    filter.start();
    configuration.addComponent(COMPONENT, filter);
    Filter others = configuration.getFilter();
    configuration.removeFilter(others);
    configuration.addFilter(filter);
    configuration.addFilter(others);
    return filter;
  }

  synchronized void requestTree(Style style) {
    Set<Style> all = new HashSet<>(styles);
    all.add(style);
    styles = Set.copyOf(all);
  }

  void requestBlock() {
    block = true;
  }

  Set<Style> styles() {
    return styles;
  }

  @Override
  Result see(Logger logger, @Nullable Level level, @Nullable Object last) {
    try {
      // Also for a disabled level, which another filter may accept.
      EventFailures.nextCall();
      if (last instanceof Throwable thrown
          && level != null
          && level.intLevel() <= logger.getLevel().intLevel()
          && (!styles.isEmpty() || (block && !LoggedFailure.isOff()))) {
        EventFailures.capture(thrown, styles);
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // It would reach the code that logs. The entry prints what its exception leads to.
    }
    return Result.NEUTRAL;
  }
}
