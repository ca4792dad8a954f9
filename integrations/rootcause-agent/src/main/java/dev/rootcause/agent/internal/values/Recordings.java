package dev.rootcause.agent.internal.values;

import java.lang.ref.ReferenceQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Each exception's recording, by its identity. One lasts as long as its exception, unless newer
 * ones need the room. Looking one up takes no lock and allocates nothing.
 */
final class Recordings {
  private static final int BUCKETS = 4_096;

  private final AtomicReferenceArray<@Nullable Recording> table =
      new AtomicReferenceArray<>(BUCKETS);
  private final ReferenceQueue<Throwable> collected = new ReferenceQueue<>();

  final Losses losses = new Losses();

  private final long room;
  private long bytes;
  private @Nullable Recording oldest;
  private @Nullable Recording newest;

  Recordings(long room) {
    this.room = room;
  }

  /** What it holds before any frame is copied. */
  static int bytesOf(Unwinding unwinding) {
    return 512 + 56 * unwinding.stack.length;
  }

  @Nullable Recording of(Throwable exception) {
    Recording next = table.get(System.identityHashCode(exception) & (BUCKETS - 1));
    while (next != null && !next.refersTo(exception)) {
      next = next.sameBucket;
    }
    return next;
  }

  /** Returns the exception's recording, which is another thread's if that was faster. */
  synchronized Recording add(Throwable exception, Unwinding first) {
    for (Object gone; (gone = collected.poll()) != null; ) {
      remove((Recording) gone);
    }
    Recording recording = of(exception);
    if (recording == null) {
      recording = new Recording(exception, first, collected);
      recording.sameBucket = table.get(recording.hash & (BUCKETS - 1));
      table.set(recording.hash & (BUCKETS - 1), recording);
      recording.older = newest;
      if (newest == null) {
        oldest = recording;
      } else {
        newest.newer = recording;
      }
      newest = recording;
      grow(recording, bytesOf(first));
    }
    return recording;
  }

  synchronized void grow(Recording recording, int more) {
    if (isKept(recording)) {
      recording.bytes += more;
      bytes += more;
    }
    for (Recording next; bytes > room && (next = oldest) != null; remove(next)) {
      losses.add(Losses.Kind.ROOM, next.hash);
    }
  }

  private boolean isKept(Recording recording) {
    return recording.newer != null || recording == newest;
  }

  private void remove(Recording recording) {
    if (!isKept(recording)) {
      return;
    }
    Recording before = table.get(recording.hash & (BUCKETS - 1));
    if (before == recording) {
      table.set(recording.hash & (BUCKETS - 1), recording.sameBucket);
    }
    for (; before != null; before = before.sameBucket) {
      if (before.sameBucket == recording) {
        before.sameBucket = recording.sameBucket;
      }
    }
    if (recording.older == null) {
      oldest = recording.newer;
    } else {
      recording.older.newer = recording.newer;
    }
    if (recording.newer == null) {
      newest = recording.older;
    } else {
      recording.newer.older = recording.older;
    }
    recording.older = null;
    recording.newer = null;
    bytes -= recording.bytes;
  }
}
