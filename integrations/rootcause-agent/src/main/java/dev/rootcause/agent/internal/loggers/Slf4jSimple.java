package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** It has no events. It writes the text of an entry, and then has the exception print itself. */
public final class Slf4jSimple implements WovenLogger {
  private static final String LOGGER = "*.SimpleLogger";
  private static final String WRITE = "write\\(Ljava/lang/StringBuilder;Ljava/lang/Throwable;\\)";
  private static final Pattern LEVEL =
      Pattern.compile("(?:^| )\\[?(?:(WARN|WARNING|ERROR)|INFO|DEBUG|TRACE)]? ");

  @Override
  public List<Join> joins() {
    return List.of(
        Join.around(LOGGER, WRITE, 1, Slf4jSimple::amendWarning, null).withFirst(0),
        Calls.loggingException(LOGGER, WRITE, 1, Slf4jSimple::isWarning).withFirst(0),
        Calls.loggingAndPrinting(
            LOGGER,
            "writeThrowable\\(Ljava/lang/Throwable;Ljava/io/PrintStream;",
            (logger, thrown) -> (Throwable) thrown));
  }

  /** The level comes before the logger's name and the message. */
  private static boolean isWarning(Object text) {
    Matcher level = LEVEL.matcher((StringBuilder) text);
    return level.find() && level.group(1) != null;
  }

  private static void amendWarning(Object text, Object thrown) {
    if (thrown == null && (Capture.mayList() || Call.current() != null) && isWarning(text)) {
      Calls.warning(
          text,
          call -> {
            Capture.warning(call, List.of(text));
            Throwable block = call.block();
            if (block != null) {
              ((StringBuilder) text).append(System.lineSeparator() + "\tSuppressed: " + block);
            }
          });
    }
  }
}
