package dev.rootcause.otel.internal.export;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.data.DelegatingSpanData;
import io.opentelemetry.sdk.trace.data.EventData;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An ended span's data as if it were sampled, with as much of ours as its limits leave room for.
 */
final class FailedSpan extends DelegatingSpanData {
  private final SpanContext ids;
  private final Attributes attributes;
  private final List<EventData> events;
  private final int moreEvents;
  private final int moreAttributes;

  /** Reads {@code toSpanData()} alone, which may be all that a scrubber has overridden. */
  FailedSpan(
      ReadableSpan span,
      @Nullable SpanLimits known,
      String reason,
      @Nullable String fingerprint,
      List<AddedEvent> added) {
    super(span.toSpanData());
    SpanLimits limits = known != null ? known : SpanLimits.getDefault();
    SpanContext own = super.getSpanContext();
    TraceFlags flags = TraceFlags.fromByte((byte) (own.getTraceFlags().asByte() | 1));
    ids = SpanContext.create(own.getTraceId(), own.getSpanId(), flags, own.getTraceState());

    int length = limits.getMaxAttributeValueLength();
    AttributesBuilder all = super.getAttributes().toBuilder();
    int free = limits.getMaxNumberOfAttributes() - super.getAttributes().size();
    if (free > 0) {
      all.put("rootcause.export_reason", reason.substring(0, Math.min(reason.length(), length)));
    }
    boolean named = fingerprint != null && free > 1 && fingerprint.length() <= length;
    attributes = (named ? all.put("rootcause.fingerprint", fingerprint) : all).build();
    moreAttributes = named ? 2 : 1;

    List<EventData> recorded = super.getEvents();
    // Prints deferred stack traces now, so that no exception's method runs on the exporter's
    // thread.
    recorded.forEach(EventData::getAttributes);
    List<EventData> more =
        added.stream()
            .filter(event -> recorded.stream().noneMatch(event::isShownBy))
            .map(event -> event.data)
            .toList();
    int room = Math.max(0, limits.getMaxNumberOfEvents() - recorded.size());
    events = Stream.concat(recorded.stream(), more.stream().limit(room)).toList();
    moreEvents = more.size();
  }

  @Override
  public SpanContext getSpanContext() {
    return ids;
  }

  @Override
  public Attributes getAttributes() {
    return attributes;
  }

  @Override
  public int getTotalAttributeCount() {
    return super.getTotalAttributeCount() + moreAttributes;
  }

  @Override
  public List<EventData> getEvents() {
    return events;
  }

  @Override
  public int getTotalRecordedEvents() {
    return super.getTotalRecordedEvents() + moreEvents;
  }
}
