package dev.rootcause.otel.internal.throwsites;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What all threads know of each recorded exception, by identity and weakly. It takes no lock, and
 * loses an entry only when its bucket is full.
 */
final class ExceptionHistories {
  private static final int BUCKETS = 4_096;
  private static final int BUCKET_SIZE = 8;

  private final AtomicReferenceArray<@Nullable History> slots =
      new AtomicReferenceArray<>(BUCKETS * BUCKET_SIZE);

  final class History extends WeakReference<Throwable> {
    /** The first span to record it. */
    final ThrowSite first;

    /** Null if it was only recorded beneath a report, which says nothing of where it was thrown. */
    volatile @Nullable ThrowSite site;

    volatile boolean reused;

    private int slot;

    private History(Throwable exception, ThrowSite first, boolean underReport) {
      super(exception);
      this.first = first;
      this.site = underReport ? null : first;
    }

    void remove() {
      slots.compareAndSet(slot, this, null);
    }
  }

  @Nullable History get(Throwable exception) {
    return other(exception, null);
  }

  /** Returns null if there is no room. */
  @Nullable History add(Throwable exception, ThrowSite first, boolean underReport) {
    History fresh = new History(exception, first, underReport);
    int bucket = bucket(exception);
    for (fresh.slot = bucket; fresh.slot < bucket + BUCKET_SIZE; fresh.slot++) {
      if (slots.get(fresh.slot) == null && slots.compareAndSet(fresh.slot, null, fresh)) {
        // Another thread may have recorded the same object at the same moment.
        History twin = other(exception, fresh);
        if (twin != null) {
          twin.reused = true;
          fresh.reused = true;
        }
        return fresh;
      }
    }
    return null;
  }

  private @Nullable History other(Throwable exception, @Nullable History besides) {
    int bucket = bucket(exception);
    for (int i = bucket; i < bucket + BUCKET_SIZE; i++) {
      History history = slots.get(i);
      if (history != null && history != besides && history.refersTo(exception)) {
        return history;
      }
    }
    return null;
  }

  private static int bucket(Throwable exception) {
    return (System.identityHashCode(exception) & (BUCKETS - 1)) * BUCKET_SIZE;
  }
}
