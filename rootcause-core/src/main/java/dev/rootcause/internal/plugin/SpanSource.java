package dev.rootcause.internal.plugin;

import dev.rootcause.ReportCreationHook;
import dev.rootcause.spi.AttachmentSource;
import dev.rootcause.spi.Section;
import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An attachment source that knows spans, which core itself does not. */
public interface SpanSource extends AttachmentSource {
  /** Why core asks where an exception was thrown. */
  enum Occasion {
    /** To print or search it, at any time and on any thread. */
    PRINTING,
    /** A report is being made above it. */
    WRAPPING,
    /** This thread is logging it now. */
    LOGGING,
    /** For a fingerprint, which shows no data and uses nothing up. */
    NAMING
  }

  /** The spans where the exception was thrown, if they can be trusted. */
  @Nullable Section thrownIn(Throwable exception, Occasion occasion);

  /** The spans open on this thread, labelled as where something was logged. */
  @Nullable Section loggedIn();

  /** What was around the exception when it ended this thread's last span. Answers once. */
  @Nullable Throwable recordedAbove(Throwable exception);

  /**
   * The title and then the lines of a span trace, less what the same output has said already.
   *
   * @param said this source's own notes, for the length of one output
   * @param width where to break a line
   * @param valueLength where to cut an attribute
   * @param hints whether to say how to fix a missing trace
   * @return nothing if nothing is left to say, and null if the section is no span trace
   */
  @Nullable List<String> describe(
      Section section, Map<String, Object> said, int width, int valueLength, boolean hints);

  /**
   * Lets a tracing facade name a span while it runs.
   *
   * @param describer adds to the span's own attributes, and returns its name or null
   * @param hiddenOnceEnded the keys that say nothing new, and are left out once it has ended
   */
  void describeRunning(
      String traceId,
      String spanId,
      Function<Map<String, Object>, @Nullable String> describer,
      Set<String> hiddenOnceEnded);

  /** The hook that gives reports their spans, for an application under the agent that has none. */
  ReportCreationHook hook(Settings settings);

  /** Says that a running span is about to end with an exception that it will not record. */
  void failing(String traceId, String spanId, Throwable exception);

  /** Inside the agent, applies this core's redaction to all that the application is told. */
  void redactForApplication();

  /** Whether logging an exception may get a trace exported. */
  boolean exportsFailures();

  /**
   * Says that an exception is being logged, and returns whether the trace of the given span is
   * exported; or null if that is not known.
   */
  @Nullable Boolean export(Throwable logged, String fingerprint, String traceId, String spanId);
}
