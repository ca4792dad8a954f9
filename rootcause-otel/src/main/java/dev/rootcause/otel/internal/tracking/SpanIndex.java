package dev.rootcause.otel.internal.tracking;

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
public final class SpanIndex {
  private static final int UNCOUNTED_BYTES = 1_536;

  private final RunningSpans running = new RunningSpans();
  private final EndedSpans ended = new EndedSpans();

  public void start(ReadableSpan span, Span parent, Object owner) {
    running.put(link(new TrackedSpan(span, owner), find(parent), span), span);
  }

  public boolean isRunning(ReadableSpan span) {
    SpanContext ids = span.getSpanContext();
    Ancestry link = running.get(ids.getTraceId(), ids.getSpanId());
    return link != null && link.span.refersTo(span);
  }

  /** Returns the span's link, or null if it is unknown or was ended before. */
  public @Nullable Ancestry end(ReadableSpan span, SpanData data) {
    SpanContext ids = span.getSpanContext();
    Ancestry link = running.get(ids.getTraceId(), ids.getSpanId());
    if (link != null) {
      link.span.end(data);
      ended.add(link, link.span.bytes);
      running.remove(link.span);
    }
    return link;
  }

  /** Also finds an ended span that has left the table, though then without its ancestors. */
  public @Nullable Ancestry find(Span span) {
    Ancestry link = find(span.getSpanContext());
    if (link == null && span instanceof ReadableSpan readable && readable.hasEnded()) {
      TrackedSpan record = new TrackedSpan(readable, this);
      SpanData data = readable.toSpanData();
      record.end(data);
      // No budget counts this one.
      if (record.bytes > UNCOUNTED_BYTES) {
        record.shrinkTo(UNCOUNTED_BYTES);
      }
      return link(record, find(readable.getParentSpanContext()), readable);
    }
    return link;
  }

  /** A remote span is another request's, even if this process happens to have sent it. */
  private @Nullable Ancestry find(SpanContext ids) {
    return ids.isRemote() || !ids.isValid() ? null : find(ids.getTraceId(), ids.getSpanId());
  }

  public @Nullable Ancestry find(String traceId, String spanId) {
    Ancestry link = running.get(traceId, spanId);
    return link != null ? link : ended.get(traceId, spanId);
  }

  public void releaseAllOf(Object owner) {
    ended.releaseAllOf(owner);
  }

  private static Ancestry link(TrackedSpan record, @Nullable Ancestry parent, ReadableSpan span) {
    return parent == null
        ? Ancestry.root(record, span.getParentSpanContext())
        : parent.child(record);
  }
}
