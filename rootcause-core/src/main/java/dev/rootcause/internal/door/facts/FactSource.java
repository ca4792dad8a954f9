package dev.rootcause.internal.door.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows something about exceptions that they do not hold. It knows no logger. Sources are found by
 * {@code ServiceLoader}, or lent by the agent. An answer holds {@link Facts}, or attachments.
 */
public interface FactSource {
  /** Why core asks. */
  enum Occasion {
    /** To print or search it, at any time and on any thread. */
    PRINTING,
    /** A report is being made above it, and will keep the answer. */
    WRAPPING,
    /** This thread is logging it now. */
    LOGGING,
    /** For a fingerprint, which shows no data and uses nothing up. */
    NAMING
  }

  /** What to show on this exception itself. Its causes are asked for separately. */
  List<?> about(Throwable exception, Occasion occasion);

  /** What surrounds a logging call on this thread. Takes the ids of the span shown so far. */
  default List<?> around(
      Throwable logged, Occasion occasion, @Nullable String traceId, @Nullable String spanId) {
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
