package dev.rootcause.agent.internal.values;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The latest throws, by the identity of their exceptions. It takes no lock. */
final class Throws {
  private static final int BUCKETS = 128;
  private static final int BUCKET_SIZE = 4;
  private static final AtomicReferenceArray<@Nullable Throw> SLOTS =
      new AtomicReferenceArray<>(BUCKETS * BUCKET_SIZE);

  /** Numbers the throws, so that a task can tell those from before its time. */
  static final AtomicLong COUNT = new AtomicLong();

  private Throws() {}

  static @Nullable Throw of(Throwable exception) {
    int hash = System.identityHashCode(exception);
    for (int i = bucket(hash), end = i + BUCKET_SIZE; i < end; i++) {
      Throw known = SLOTS.get(i);
      if (known != null && known.hash == hash && known.refersTo(exception)) {
        return known;
      }
    }
    return null;
  }

  /** Takes the place of the oldest in its bucket, unless another thread has been faster. */
  static Throw add(Throwable exception) {
    Throw fresh = new Throw(exception, COUNT.incrementAndGet());
    while (true) {
      int at = 0;
      Throw oldest = fresh;
      for (int i = bucket(fresh.hash), end = i + BUCKET_SIZE; i < end; i++) {
        Throw known = SLOTS.get(i);
        if (known != null && known.refersTo(exception)) {
          return known;
        }
        if (oldest == fresh || rank(known) < rank(oldest)) {
          oldest = known;
          at = i;
        }
      }
      if (SLOTS.compareAndSet(at, oldest, fresh)) {
        return fresh;
      }
    }
  }

  /** One that has been logged goes before one that may yet be. */
  private static long rank(@Nullable Throw known) {
    if (known == null || known.refersTo(null)) {
      return Long.MIN_VALUE;
    }
    return known.shown ? Long.MIN_VALUE + known.number : known.number;
  }

  private static int bucket(int hash) {
    return (hash & (BUCKETS - 1)) * BUCKET_SIZE;
  }
}
