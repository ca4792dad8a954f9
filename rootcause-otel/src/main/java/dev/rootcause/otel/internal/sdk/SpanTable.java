package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds a span's link by its ids.
 *
 * <p>A link leaves when its span is collected, or when {@link #ENDED_SPANS} others have ended after
 * it. Leaving ended spans to the collector alone costs thirty times as much; removing them at once
 * would orphan a task that starts just after its parent ends.
 */
final class SpanTable {
  static final int ENDED_SPANS = 8_192;

  private final Map<String, SpanLink> links = new ConcurrentHashMap<>(2 * ENDED_SPANS);
  private final ReferenceQueue<ReadableSpan> collected = new ReferenceQueue<>();
  private final AtomicReferenceArray<@Nullable String> ended =
      new AtomicReferenceArray<>(ENDED_SPANS);
  private final AtomicInteger endCount = new AtomicInteger();

  void start(ReadableSpan span) {
    for (Reference<?> gone; (gone = collected.poll()) != null; ) {
      SpanRecord record = (SpanRecord) gone;
      links.computeIfPresent(
          record.ids.getSpanId(), (id, link) -> link.span == record ? null : link);
    }
    SpanRecord record = new SpanRecord(span, collected);
    links.put(record.ids.getSpanId(), link(record, span.getParentSpanContext()));
  }

  /** Returns the span's link, or null if it is unknown or was ended before. */
  @Nullable SpanLink end(ReadableSpan span, SpanData data) {
    SpanLink link = find(span.getSpanContext());
    if (link == null || link.span.hasEnded()) {
      return null;
    }
    link.span.end(data);
    String oldest =
        ended.getAndSet(endCount.getAndIncrement() & (ENDED_SPANS - 1), link.span.ids.getSpanId());
    if (oldest != null) {
      links.remove(oldest);
    }
    return link;
  }

  /** A link for an ended span that has left the table, but that its context still holds. */
  SpanLink revive(ReadableSpan span) {
    SpanRecord record = new SpanRecord(span, null);
    record.end(span.toSpanData());
    return link(record, span.getParentSpanContext());
  }

  private SpanLink link(SpanRecord record, SpanContext parentIds) {
    SpanLink parent = find(parentIds);
    return parent == null ? SpanLink.root(record, parentIds) : parent.child(record);
  }

  /** A remote span is another request's, even if this process happens to have sent it. */
  @Nullable SpanLink find(SpanContext ids) {
    return ids.isRemote() || !ids.isValid() ? null : find(ids.getTraceId(), ids.getSpanId());
  }

  @Nullable SpanLink find(String traceId, String spanId) {
    SpanLink link = links.get(spanId);
    return link != null && link.span.ids.getTraceId().equals(traceId) ? link : null;
  }
}
