package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Weaver;
import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.LoggedFailure;
import java.util.Map;

/** Loggers that print exceptions in ways of their own. Each gets one line when it loads. */
public final class OtherLoggers {
  private static final Map<String, String> BY_CLASS =
      Map.of(
          "org.tinylog.core.TinylogLoggingProvider", "tinylog",
          "org.pmw.tinylog.Logger", "tinylog",
          "org.eclipse.jetty.logging.StdErrAppender", "Jetty's own logger");

  private OtherLoggers() {}

  public static void watch(Weaver weaver) {
    BY_CLASS.forEach((type, name) -> weaver.onLoad(type, loader -> warn(name)));
  }

  private static void warn(String name) {
    if (LoggedFailure.isWanted()) {
      GuardDoor.warnOnce(
          name,
          name
              + " is not covered, so its entries have no spans or values. Send them to Logback, Log4j or java.util.logging.",
          null);
    }
  }
}
