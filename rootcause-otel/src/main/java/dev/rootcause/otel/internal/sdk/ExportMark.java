package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.EventData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether an unsampled span is to be exported, and why. */
final class ExportMark {
  final ExportLimiter limiter;

  /** How many of its provider's processors have yet to export it. */
  int processors;

  /** Null as long as it is not to be exported. */
  volatile @Nullable String reason;

  /** The identity hash of the last root cause that was refused inside it. */
  volatile int refused;

  /** The identity hash of the exception that was logged in it last. */
  volatile int lastLogged;

  /** The events for exceptions that were logged in it. */
  volatile List<EventData> logged = List.of();

  /** Ancestors that had ended before it failed, which leave together with it. */
  volatile List<ReadableSpan> lateAncestors = List.of();

  ExportMark(ExportLimiter limiter) {
    this.limiter = limiter;
  }
}
