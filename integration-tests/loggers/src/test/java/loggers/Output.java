package loggers;

import java.util.Locale;

/** A file, and the logger of the same name that writes to it. */
record Output(Layout layout, Route route) {
  enum Route {
    SYNC,
    /** An async appender or handler. */
    ASYNC,
    /** Log4j's {@code AsyncRoot} for text, and its {@code AsyncLogger} for the rest. */
    DISRUPTOR
  }

  String name() {
    return (layout + "-" + route).toLowerCase(Locale.ROOT);
  }

  boolean isRoot() {
    return layout == Layout.TEXT && route == Route.DISRUPTOR;
  }
}
