package dev.rootcause.internal.door;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The one store, which takes something from a logging call to the thread that prints its entry. An
 * entry is known by an object, which is held weakly, and where that is shared by a thread and a
 * time too. Nothing says when an entry has been printed, so the oldest make room.
 */
public final class PendingEntries {
  private static final long BUDGET = 16 << 20;
  private static final long OVERHEAD = 256;
  private static final Map<Key, Key> ALL = new ConcurrentHashMap<>();
  private static final Queue<Key> OLDEST_FIRST = new ConcurrentLinkedQueue<>();
  private static final AtomicLong SIZE = new AtomicLong();

  private static final class Key extends WeakReference<Object> {
    final long thread;
    final long time;
    final int hash;
    @Nullable Object value;
    long size;

    /** Whether a clock could not tell it from an earlier call. */
    volatile boolean hasTwin;

    Key(Object anchor, long thread, long time) {
      super(anchor);
      this.thread = thread;
      this.time = time;
      this.hash = System.identityHashCode(anchor) + Long.hashCode(31 * time + thread);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object anchor = get();
      return this == other
          || (other instanceof Key key
              && key.thread == thread
              && key.time == time
              && anchor != null
              && key.refersTo(anchor));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private PendingEntries() {}

  /** Takes 0 for the thread and the time if the anchor belongs to one entry alone. */
  @SuppressWarnings("ReferenceEquality") // An equal key may be a later call's.
  public static void put(Object anchor, long thread, long time, Object value) {
    Key key = new Key(anchor, thread, time);
    key.value = value;
    key.size = OVERHEAD + (value instanceof LoggedFailure failure ? failure.weight() : OVERHEAD);
    Key twin = ALL.remove(key);
    key.hasTwin = twin != null && time != 0;
    ALL.put(key, key);
    OLDEST_FIRST.add(key);
    long size = SIZE.addAndGet(key.size);
    for (Key oldest;
        (oldest = OLDEST_FIRST.peek()) != null
            && oldest != key
            && (size > BUDGET || oldest.refersTo(null)); ) {
      if (OLDEST_FIRST.remove(oldest)) {
        Key gone = oldest;
        ALL.computeIfPresent(oldest, (any, held) -> held == gone ? null : held);
        size = SIZE.addAndGet(-oldest.size);
      }
    }
  }

  /** Null if nothing is kept, or if it might be another call's. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public static <T> @Nullable T get(Object anchor, long thread, long time, Class<T> type) {
    Key key = ALL.get(new Key(anchor, thread, time));
    boolean sure = key != null && (!key.hasTwin || thread == Thread.currentThread().getId());
    return key != null && sure && type.isInstance(key.value) ? type.cast(key.value) : null;
  }
}
