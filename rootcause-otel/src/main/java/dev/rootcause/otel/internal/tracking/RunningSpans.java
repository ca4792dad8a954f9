package dev.rootcause.otel.internal.tracking;

import io.opentelemetry.sdk.trace.ReadableSpan;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The links of spans that have not ended. Most sit in a slot of a small array, which costs one
 * atomic operation where a concurrent map costs five. The spans of a trace share one bucket, so
 * that threads seldom touch each other's cache lines. A map takes what a bucket cannot hold.
 */
final class RunningSpans {
  private static final int BUCKETS = 256;
  private static final int BUCKET_SIZE = 16;

  private final AtomicReferenceArray<@Nullable Ancestry> slots =
      new AtomicReferenceArray<>(BUCKETS * BUCKET_SIZE);
  private final Map<String, Overflow> overflow = new ConcurrentHashMap<>();
  private final ReferenceQueue<ReadableSpan> collected = new ReferenceQueue<>();

  /** Leaves the map when its span is collected without having ended. */
  private static final class Overflow extends WeakReference<ReadableSpan> {
    final Ancestry link;

    Overflow(Ancestry link, ReadableSpan span, ReferenceQueue<ReadableSpan> queue) {
      super(span, queue);
      this.link = link;
    }
  }

  void put(Ancestry link, ReadableSpan span) {
    for (Reference<?> gone; (gone = collected.poll()) != null; ) {
      overflow.remove(((Overflow) gone).link.span.id(), gone);
    }
    int bucket = bucket(link.span.ids.getTraceId());
    for (int i = bucket; i < bucket + BUCKET_SIZE; i++) {
      Ancestry occupant = slots.get(i);
      if (occupant != null && occupant.span.refersTo(span)) {
        return; // A second processor on the same provider.
      }
      link.span.slot = i;
      if ((occupant == null || occupant.span.refersTo(null))
          && slots.compareAndSet(i, occupant, link)) {
        return;
      }
    }
    link.span.slot = -1;
    overflow.put(link.span.id(), new Overflow(link, span, collected));
  }

  @Nullable Ancestry get(String traceId, String spanId) {
    int bucket = bucket(traceId);
    int hash = spanId.hashCode();
    for (int i = bucket; i < bucket + BUCKET_SIZE; i++) {
      Ancestry link = slots.get(i);
      if (link != null && link.span.is(hash, traceId, spanId)) {
        return link;
      }
    }
    Overflow more = overflow.get(spanId);
    return more != null && more.link.span.is(hash, traceId, spanId) ? more.link : null;
  }

  void remove(TrackedSpan span) {
    if (span.slot >= 0) {
      slots.setRelease(span.slot, null);
    } else {
      overflow.computeIfPresent(span.id(), (id, known) -> known.link.span == span ? null : known);
    }
  }

  private static int bucket(String traceId) {
    return (traceId.hashCode() & (BUCKETS - 1)) * BUCKET_SIZE;
  }
}
