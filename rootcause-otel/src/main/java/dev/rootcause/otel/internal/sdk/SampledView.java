package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.sdk.common.InstrumentationScopeInfo;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.DelegatingSpanData;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An ended span as it would be if it were sampled, with the reason for that. */
final class SampledView implements ReadableSpan {
  private final ReadableSpan span;
  private final SpanContext ids;
  private final Attributes attributes;
  private final List<EventData> moreEvents;

  SampledView(ReadableSpan span, String reason, List<EventData> moreEvents) {
    SpanContext own = span.getSpanContext();
    TraceFlags flags = TraceFlags.fromByte((byte) (own.getTraceFlags().asByte() | 1));
    this.span = span;
    this.ids = SpanContext.create(own.getTraceId(), own.getSpanId(), flags, own.getTraceState());
    this.attributes =
        span.getAttributes().toBuilder().put("rootcause.export_reason", reason).build();
    this.moreEvents = moreEvents;
  }

  @Override
  public SpanData toSpanData() {
    return new DelegatingSpanData(span.toSpanData()) {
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
        return super.getTotalAttributeCount() + 1;
      }

      @Override
      public List<EventData> getEvents() {
        return Stream.concat(super.getEvents().stream(), moreEvents.stream()).toList();
      }

      @Override
      public int getTotalRecordedEvents() {
        return super.getTotalRecordedEvents() + moreEvents.size();
      }
    };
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
  public <T> @Nullable T getAttribute(AttributeKey<T> key) {
    return attributes.get(key);
  }

  @Override
  public SpanContext getParentSpanContext() {
    return span.getParentSpanContext();
  }

  @Override
  public String getName() {
    return span.getName();
  }

  @Override
  public SpanKind getKind() {
    return span.getKind();
  }

  @Override
  public boolean hasEnded() {
    return true;
  }

  @Override
  public long getLatencyNanos() {
    return span.getLatencyNanos();
  }

  @Override
  public InstrumentationScopeInfo getInstrumentationScopeInfo() {
    return span.getInstrumentationScopeInfo();
  }

  @Override
  @SuppressWarnings("deprecation") // The interface demands it.
  public io.opentelemetry.sdk.common.InstrumentationLibraryInfo getInstrumentationLibraryInfo() {
    return span.getInstrumentationLibraryInfo();
  }
}
