package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.GuardDoor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.XMLFormatter;
import org.jspecify.annotations.Nullable;

/** Wraps the filter and the formatter of each handler that it can find, and can unwrap them. */
public final class Installation {
  private static @Nullable Installation current;

  private final Set<Handler> covered =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private final Runnable onConfiguration = this::coverAll;
  private final Handler watch = new Watch();
  private volatile boolean removed;

  private Installation() {}

  /** The one installation, brought up to date. */
  public static Installation install() {
    Installation installation;
    synchronized (Installation.class) {
      if (current == null) {
        current = new Installation();
      }
      installation = current;
    }

    installation.coverAll();
    return installation;
  }

  /** Gives each handler its own filter and formatter back. */
  public void remove() {
    synchronized (Installation.class) {
      if (removed) {
        return;
      }
      removed = true;
      current = null;
    }
    try {
      LogManager.getLogManager().removeConfigurationListener(onConfiguration);
      Logger.getLogger("").removeHandler(watch);
      List.of(covered.toArray(new Handler[0])).forEach(Installation::uncover);
      CaptureFilter.uncoverLoggers();
    } catch (RuntimeException e) {
      warn(e);
    }
  }

  private void coverAll() {
    try {
      LogManager manager = LogManager.getLogManager();
      manager.addConfigurationListener(onConfiguration);
      // JBoss LogManager keeps a logger's handlers, but drops its name when it is collected.
      Logger root = Logger.getLogger("");
      cover(root);
      for (String name : Collections.list(manager.getLoggerNames())) {
        for (Logger next = manager.getLogger(name);
            next != null && !"".equals(next.getName());
            next = next.getParent()) {
          cover(next);
        }
      }
      synchronized (watch) {
        if (!removed && !Arrays.asList(root.getHandlers()).contains(watch)) {
          root.addHandler(watch);
        }
      }
    } catch (RuntimeException e) {
      warn(e);
    }
  }

  private void cover(Logger logger) {
    for (Handler handler : logger.getHandlers()) {
      try {
        cover(handler);
      } catch (RuntimeException e) {
        warn(e);
      }
    }
  }

  /** JBoss LogManager's handlers may hold others, and pass records to them on another thread. */
  private static Handler[] nestedIn(Handler handler) {
    try {
      return (Handler[]) handler.getClass().getMethod("getHandlers").invoke(handler);
    } catch (ReflectiveOperationException | ClassCastException none) {
      return new Handler[0];
    }
  }

  private void cover(Handler handler) {
    Handler[] nested =
        handler.getClass().getClassLoader() == null ? new Handler[0] : nestedIn(handler);
    for (Handler inner : nested) {
      cover(inner);
    }
    synchronized (handler) {
      Formatter formatter = handler.getFormatter();
      // A bridge to another logger has no formatter, and that logger's adapter must capture.
      if (removed
          || (formatter == null && nested.length == 0)
          || formatter instanceof XMLFormatter) {
        return;
      }
      covered.add(handler);
      if (formatter != null && DetailsFormatter.inside(formatter) == null) {
        handler.setFormatter(DetailsFormatter.around(formatter));
      }
      if (!(handler.getFilter() instanceof CaptureFilter)) {
        handler.setFilter(new CaptureFilter(handler.getFilter(), null));
      }
    }
  }

  private static void uncover(Handler handler) {
    synchronized (handler) {
      Optional.ofNullable(DetailsFormatter.inside(handler.getFormatter()))
          .ifPresent(handler::setFormatter);
      if (handler.getFilter() instanceof CaptureFilter ours) {
        handler.setFilter(ours.delegate());
      }
    }
  }

  private static void warn(RuntimeException cause) {
    GuardDoor.warnOnce("jul", "Could not change a handler of java.util.logging", cause);
  }

  /**
   * Sits on the root logger and prints nothing. Nothing gives notice of a new handler, so this
   * looks along the way of each exception that reaches it.
   */
  private final class Watch extends Handler {
    @Override
    public void publish(@Nullable LogRecord record) {
      if (record != null && record.getThrown() != null) {
        String name = record.getLoggerName();
        Logger from = name == null ? null : LogManager.getLogManager().getLogger(name);
        for (Logger next = from == null ? Logger.getLogger("") : from;
            next != null;
            next = next.getParent()) {
          cover(next);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
