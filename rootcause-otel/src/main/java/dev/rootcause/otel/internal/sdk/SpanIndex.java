package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.jspecify.annotations.Nullable;

/**
 * Finds a span's link by its ids.
 *
 * <p>A link leaves when its span is collected without having ended, or some thousands of spans
 * after it has ended. Leaving ended spans to the collector costs thirty times as much; removing
 * them at once would orphan a task that starts just after its parent ends.
 */
final class SpanTable {
  private final RunningSpans running = new RunningSpans();
  private final EndedSpans ended = new EndedSpans();

  void start(ReadableSpan span, Span parent) {
    running.put(link(new SpanRecord(span), find(parent), span), span);
  }

  /** Returns the span's link, or null if it is unknown or was ended before. */
  @Nullable SpanLink end(ReadableSpan span, SpanData data) {
    SpanContext ids = span.getSpanContext();
    SpanLink link = running.get(ids.getTraceId(), ids.getSpanId());
    if (link != null) {
      link.span.end(data);
      ended.add(link);
      running.remove(link.span);
    }
    return link;
  }

  /** Also finds an ended span that has left the table, though then without its ancestors. */
  @Nullable SpanLink find(Span span) {
    SpanLink link = find(span.getSpanContext());
    if (link == null && span instanceof ReadableSpan readable && readable.hasEnded()) {
      SpanRecord record = new SpanRecord(readable);
      record.end(readable.toSpanData());
      return link(record, find(readable.getParentSpanContext()), readable);
    }
    return link;
  }

  /** A remote span is another request's, even if this process happens to have sent it. */
  private @Nullable SpanLink find(SpanContext ids) {
    return ids.isRemote() || !ids.isValid() ? null : find(ids.getTraceId(), ids.getSpanId());
  }

  @Nullable SpanLink find(String traceId, String spanId) {
    SpanLink link = running.get(traceId, spanId);
    return link != null ? link : ended.get(traceId, spanId);
  }

  private static SpanLink link(SpanRecord record, @Nullable SpanLink parent, ReadableSpan span) {
    return parent == null
        ? SpanLink.root(record, span.getParentSpanContext())
        : parent.child(record);
  }
}
