package dev.rootcause.otel.internal.export;

import dev.rootcause.otel.internal.sdkaccess.Causes;
import dev.rootcause.otel.internal.sdkaccess.ExceptionAttributes;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.ExceptionEventData;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The event that we add for an exception which a span did not record: redacted, and in limits. */
final class AddedEvent {
  private static final int MAX_TEXT = 32 << 10;

  /** Weakly, because the span may never end. */
  final WeakReference<Throwable> exception;

  final EventData data;

  /**
   * Redacts before it cuts, because half a secret may not look like one.
   *
   * @param scrub gives null if it cannot redact
   */
  AddedEvent(
      ReadableSpan span,
      SpanLimits limits,
      Throwable thrown,
      Function<String, @Nullable String> scrub) {
    Map<AttributeKey<?>, Object> safe = new LinkedHashMap<>();
    ExceptionAttributes.of(span, thrown)
        .forEach(
            (key, value) -> {
              Object shown =
                  value instanceof String text && !key.equals(ExceptionAttributes.TYPE)
                      ? scrub.apply(text)
                      : value;
              if (shown != null) {
                safe.put(key, shown);
              } else if (key.equals(ExceptionAttributes.STACK)) {
                safe.put(key, ExceptionAttributes.withoutMessages(thrown));
              }
            });
    int length = Math.min(MAX_TEXT, limits.getMaxAttributeValueLength());
    this.exception = new WeakReference<>(thrown);
    this.data =
        EventData.create(
            span.toSpanData().getStartEpochNanos() + span.getLatencyNanos(),
            "exception",
            ExceptionAttributes.within(safe, limits.getMaxNumberOfAttributesPerEvent(), length),
            safe.size());
  }

  /** Whether one of the span's own events shows this exception, if only as a cause. */
  boolean isShownBy(EventData own) {
    return own instanceof ExceptionEventData recorded
        ? Causes.includes(recorded.getException(), exception.get())
        : own.getName().equals(data.getName())
            && Stream.of(ExceptionAttributes.TYPE, ExceptionAttributes.MESSAGE)
                .allMatch(
                    key ->
                        Objects.equals(
                            own.getAttributes().get(key), data.getAttributes().get(key)));
  }
}
