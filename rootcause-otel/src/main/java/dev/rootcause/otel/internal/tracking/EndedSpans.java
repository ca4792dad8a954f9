package dev.rootcause.otel.internal.tracking;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * The spans that ended last, for tasks that start after their parents have ended. They sit in
 * rings, each with an index from a hash to the newest position that has it, and from there to older
 * ones.
 */
final class EndedSpans {
  /** Threads that end spans at the same time mostly write to different rings. */
  private static final int RINGS = 4;

  /** How many other spans may end before one is lost. */
  private static final int RING_SIZE = 2_048;

  /** Keeps the counters on different cache lines. */
  private static final int SPACING = 32;

  /** The rings bound attributes up to this size by their count: to 6 MB. */
  static final int SMALL_BYTES = 768;

  private static final long LARGE_BUDGET = 4 << 20;

  private final AtomicIntegerArray counts = new AtomicIntegerArray((RINGS + 1) * SPACING);
  private final @Nullable Ancestry[] links = new Ancestry[RINGS * RING_SIZE];
  private final int[] newest = new int[RINGS * RING_SIZE];
  private final int[] older = new int[RINGS * RING_SIZE];
  private final ByteBudget<Large> large = new ByteBudget<>(LARGE_BUDGET);

  /** Shrinks the span itself, because its descendants may keep it long after the ring has. */
  private static final class Large implements ByteBudget.Held {
    private final TrackedSpan span;
    private final long bytes;

    Large(TrackedSpan span, long bytes) {
      this.span = span;
      this.bytes = bytes;
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public Object owner() {
      return span.owner;
    }

    @Override
    public void release() {
      span.shrinkTo(SMALL_BYTES);
    }
  }

  void add(Ancestry link, long attributeBytes) {
    int ring = ownRing();
    int position = counts.getAndIncrement((ring + 1) * SPACING) + 1;
    int bucket = index(ring, link.span.hash);
    int at = index(ring, position);
    older[at] = newest[bucket];
    links[at] = link;
    newest[bucket] = position;
    if (attributeBytes > SMALL_BYTES) {
      large.add(new Large(link.span, attributeBytes));
    }
  }

  /** Sees every span whose removal from the running spans it saw. */
  @Nullable Ancestry get(String traceId, String spanId) {
    int hash = spanId.hashCode();
    int own = ownRing();
    for (int i = 0; i < RINGS; i++) {
      int ring = (own + i) & (RINGS - 1);
      int position = newest[index(ring, hash)];
      int count = counts.get((ring + 1) * SPACING);
      // Each step goes back in time, so a slot that is overwritten meanwhile cannot make a loop.
      for (int age = -1; count - position > age && count - position < RING_SIZE; ) {
        age = count - position;
        Ancestry link = links[index(ring, position)];
        if (link != null && link.span.is(hash, traceId, spanId)) {
          return link;
        }
        position = older[index(ring, position)];
      }
    }
    return null;
  }

  void releaseAllOf(Object owner) {
    for (int i = 0; i < links.length; i++) {
      Ancestry link = links[i];
      if (link != null && link.span.owner == owner) {
        links[i] = null;
      }
    }
    large.releaseAllOf(owner);
  }

  private static int index(int ring, int position) {
    return ring * RING_SIZE + (position & (RING_SIZE - 1));
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private static int ownRing() {
    return (int) Thread.currentThread().getId() & (RINGS - 1);
  }
}
