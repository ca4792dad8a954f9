package dev.rootcause.otel.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the application's side asks of the SDK's. Each answer is null if nothing is known. */
public interface SpanLookup {
  /** The current span's chain. */
  @Nullable SpanChain current();

  /** The chain where the exception was thrown, if it can be trusted for this purpose. */
  @Nullable SpanChain thrownIn(Throwable exception, Purpose purpose);

  /** What was around the exception when it ended this thread's last span. Answers once. */
  @Nullable Throwable recordedAbove(Throwable exception);

  /** Marks the current span as one that logged, and says whether the given span is exported. */
  @Nullable Boolean export(Throwable logged, String fingerprint, String traceId, String spanId);

  /** What the span's request had finished when it failed, or else by now. Latest first. */
  @Nullable List<Step> steps(String traceId, String spanId);

  /** One finished span, or so many equal ones in a row and their time in all. */
  record Step(SpanChain span, long count, long nanos, boolean failed) {}

  /** Says that a running span of this SDK is about to end with an exception. */
  default void failing(String traceId, String spanId, Throwable exception) {}

  /** Lets a tracing facade name a running span. Facades only drive the application's own SDK. */
  default void describeRunning(
      String traceId,
      String spanId,
      Function<Map<String, Object>, @Nullable String> describer,
      Set<String> hiddenOnceEnded,
      @Nullable String query) {}

  /** The names cross to the agent's class loader. */
  enum Purpose {
    PRINTING,
    WRAPPING,
    LOGGING,
    NAMING
  }
}
