package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;
import java.util.stream.Stream;

/** For {@code printStackTrace} to standard error or output, and so for uncaught exceptions. */
public final class StandardStreams implements WovenLogger {
  private static final String PRINT = "printStackTrace\\(Ljava/io/PrintStream;\\)";

  @Override
  public List<Join> joins() {
    // A report prints through a writer of its own.
    return Stream.of("java.lang.Throwable", "dev.rootcause.Report")
        .map(
            type ->
                Calls.loggingAndPrinting(
                        type, PRINT, stream -> stream == System.err || stream == System.out)
                    .optional())
        .toList();
  }
}
