package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For {@code printStackTrace} to standard error or output, and so for uncaught exceptions. */
public final class StandardStreams implements WovenLogger {
  private static final String PRINT = "printStackTrace\\(Ljava/io/PrintStream;\\)";

  @Override
  public List<Join> joins() {
    return List.of(
        Calls.loggingAndPrinting("java.lang.Throwable", PRINT, StandardStreams::logged),
        // A report prints through a writer of its own, and may have been relocated.
        Calls.loggingAndPrinting("*.Report", PRINT, StandardStreams::logged));
  }

  @SuppressWarnings("SystemOut")
  private static @Nullable Throwable logged(Object exception, Object stream) {
    return stream == System.err || stream == System.out ? (Throwable) exception : null;
  }
}
