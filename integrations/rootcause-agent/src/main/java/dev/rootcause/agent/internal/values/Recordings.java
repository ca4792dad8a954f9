package dev.rootcause.agent.internal.values;

import java.lang.ref.ReferenceQueue;
import java.util.Objects;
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

  /** Apart, so that a flood of swallowed exceptions pushes out only its own kind. */
  private final Queue common = new Queue();

  private final Queue others = new Queue();

  /** Recordings in the order of their age, linked through their own fields. */
  private static final class Queue {
    long bytes;
    @Nullable Recording oldest;
    @Nullable Recording newest;

    boolean has(Recording recording) {
      return recording.newer != null || recording == newest;
    }

    void add(Recording recording) {
      recording.older = newest;
      if (newest == null) {
        oldest = recording;
      } else {
        newest.newer = recording;
      }
      newest = recording;
    }

    void remove(Recording recording) {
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
  synchronized Recording add(Throwable exception, Unwinding first, Budget.Grant grant) {
    for (Object gone; (gone = collected.poll()) != null; ) {
      remove((Recording) gone);
    }
    Recording recording = of(exception);
    if (recording == null) {
      recording = new Recording(exception, first, grant, collected);
      recording.sameBucket = table.get(recording.hash & (BUCKETS - 1));
      table.set(recording.hash & (BUCKETS - 1), recording);
      queueOf(recording).add(recording);
      grow(recording, bytesOf(first));
    }
    return recording;
  }

  synchronized void grow(Recording recording, int more) {
    if (queueOf(recording).has(recording)) {
      recording.bytes += more;
      queueOf(recording).bytes += more;
    }
    while (common.bytes + others.bytes > room) {
      Recording oldest =
          Objects.requireNonNull((common.bytes > others.bytes ? common : others).oldest);
      losses.add(Losses.Kind.ROOM, oldest.hash);
      remove(oldest);
    }
  }

  private Queue queueOf(Recording recording) {
    return recording.grant.givesWay() ? common : others;
  }

  private void remove(Recording recording) {
    if (!queueOf(recording).has(recording)) {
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
    queueOf(recording).remove(recording);
  }
}
