package dev.rootcause.internal.file;

import java.util.regex.Pattern;

/** Tells from the stack whether a logger is reading an exception. No adapter need be there. */
final class Loggers {
  private static final int FRAMES = 24;

  private static final Pattern LOGGERS =
      Pattern.compile(
          "(ch\\.qos\\.logback|org\\.apache\\.logging|org\\.apache\\.log4j|java\\.util\\.logging"
              + "|org\\.jboss\\.logmanager|org\\.slf4j|org\\.tinylog)\\.");

  private Loggers() {}

  static boolean areCalling() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(FRAMES)
                    .anyMatch(frame -> LOGGERS.matcher(frame.getClassName()).lookingAt()));
  }
}
