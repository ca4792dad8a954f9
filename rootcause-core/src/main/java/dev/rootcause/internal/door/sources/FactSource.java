package dev.rootcause.internal.door.sources;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows something about exceptions that they do not hold. It knows no logger. Sources are found by
 * {@code ServiceLoader}, or lent by the agent. An answer holds {@link Table}s, or attachments.
 */
public interface FactSource {
  /** What to show on this exception itself. Its causes are asked for separately. */
  List<?> about(Throwable exception, Request request);

  /** What surrounds a logging call on this thread. Takes the ids of the span shown so far. */
  default List<?> around(
      Throwable logged, Request request, @Nullable String traceId, @Nullable String spanId) {
    return List.of();
  }

  /** What wrapped the exception in this request, before a container peeled that off. */
  default @Nullable Throwable above(Throwable logged) {
    return null;
  }

  /** Hears of a log entry that shows this span. Answers whether it is exported, if it knows. */
  default @Nullable Boolean logged(
      Throwable logged, String fingerprint, String traceId, String spanId) {
    return null;
  }
}
