package dev.rootcause.otel.internal.sdk;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * The links of the spans that ended last, for tasks that start after their parents have ended.
 * Every span is added and few are looked for, so this has no index: a search scans the hashes.
 */
final class EndedSpans {
  /** Threads that end spans at the same time mostly write to different rings. */
  private static final int RINGS = 4;

  /** How many other spans may end before a link is lost. */
  private static final int RING_SIZE = 2_048;

  /** Keeps the counters on different cache lines. */
  private static final int SPACING = 32;

  private final AtomicIntegerArray counts = new AtomicIntegerArray((RINGS + 1) * SPACING);
  private final int[] hashes = new int[RINGS * RING_SIZE];
  private final @Nullable SpanLink[] links = new SpanLink[RINGS * RING_SIZE];

  void add(SpanLink link) {
    int ring = ownRing();
    int at = index(ring, counts.getAndIncrement((ring + 1) * SPACING));
    hashes[at] = link.span.hash;
    links[at] = link;
  }

  /** Looks at the newest first. Sees every link whose removal from the running spans it saw. */
  @Nullable SpanLink get(String traceId, String spanId) {
    int hash = spanId.hashCode();
    int own = ownRing();
    for (int i = 0; i < RINGS; i++) {
      int ring = (own + i) & (RINGS - 1);
      int count = counts.get((ring + 1) * SPACING);
      for (int age = 1; age <= RING_SIZE; age++) {
        int at = index(ring, count - age);
        SpanLink link = hashes[at] == hash ? links[at] : null;
        if (link != null && link.span.is(hash, traceId, spanId)) {
          return link;
        }
      }
    }
    return null;
  }

  private static int index(int ring, int position) {
    return ring * RING_SIZE + (position & (RING_SIZE - 1));
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private static int ownRing() {
    return (int) Thread.currentThread().getId() & (RINGS - 1);
  }
}
