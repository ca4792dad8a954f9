package dev.rootcause.internal.guard;

import dev.rootcause.internal.text.Text;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** The library's own log. It is silent unless something is misconfigured or user code fails. */
public final class Warnings {
  private static final int MAX_TOPICS = 256;
  private static final long PATIENCE_MILLIS = 250;
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private Warnings() {}

  public static void once(String topic, String message, @Nullable Throwable cause) {
    if (WARNED.size() < MAX_TOPICS && WARNED.add(topic)) {
      log(message, cause);
    }
  }

  /** An appender drops what is logged from inside it, so then another thread speaks. */
  public static void log(String message, @Nullable Throwable cause) {
    try {
      if (StackWalker.getInstance().walk(frames -> frames.anyMatch(Warnings::isAppender))) {
        Thread thread = new Thread(() -> logHere(message, cause), "rootcause");
        thread.setDaemon(false);
        thread.start();
        // Not for long, as this thread may hold the appender's lock.
        thread.join(PATIENCE_MILLIS);
      } else {
        logHere(message, cause);
      }
    } catch (Throwable outOfThreadsOrInterrupted) {
      UserCode.keepInterrupt(outOfThreadsOrInterrupted);
    }
  }

  private static boolean isAppender(StackWalker.StackFrame frame) {
    String method = frame.getMethodName();
    return method.equals("doAppend") || method.equals("callAppender");
  }

  private static void logHere(String message, @Nullable Throwable cause) {
    try {
      String text = Text.escape(message);
      if (!logged(text, cause)) {
        System.err.println(
            "rootcause: " + text + (cause == null ? "" : " " + Text.escape(cause.toString())));
      }
    } catch (Throwable loggingFailed) {
      // There is nowhere left to say it, and the user's own error matters more.
    }
  }

  private static boolean logged(String text, @Nullable Throwable cause) {
    try {
      Logger logger = LoggerFactory.getLogger("dev.rootcause");
      logger.warn(text, cause);
      return !(logger instanceof NOPLogger);
    } catch (LinkageError insideTheAgent) {
      return false;
    }
  }
}
