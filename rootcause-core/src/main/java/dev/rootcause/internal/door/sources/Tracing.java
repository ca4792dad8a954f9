package dev.rootcause.internal.door.sources;

import dev.rootcause.ReportCreationHook;
import dev.rootcause.spi.Section;
import dev.rootcause.spi.Settings;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What core needs of the one source that has the application's tracing API. */
public interface Tracing {
  /** A span trace as plain data, or null if the section is none. */
  @Nullable Table read(Section section);

  /** The hook that gives reports their spans, for an application under the agent that has none. */
  ReportCreationHook hook(Settings settings);

  /** Whether it is that hook, with nothing set in code. */
  boolean isUnconfigured(ReportCreationHook hook);

  /** Runs tasks at once, on any thread, inside the span that is current here and now, if any. */
  @Nullable Executor here();

  /** Has each request keep more of its finished spans than by default. */
  void keepSteps(int count);

  /** Sets who is told of each exception that a span has ended with, and of its trace's id. */
  void onRecorded(BiConsumer<Throwable, String> listener);

  /** The id of the current trace, or null. */
  @Nullable String traceId();
}
