package dev.rootcause.otel.internal.tracking;

import java.util.ArrayList;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** Holds things up to a total size, and releases the oldest to make room. It takes no lock. */
public final class ByteBudget<T extends ByteBudget.Held> {
  /** Something whose size does not change while it is held. */
  public interface Held {
    long bytes();

    /** The processor that learnt it. */
    Object owner();

    void release();
  }

  private final Queue<T> held = new ConcurrentLinkedQueue<>();
  private final AtomicLong total = new AtomicLong();
  private final long budget;

  public ByteBudget(long budget) {
    this.budget = budget;
  }

  public void add(T item) {
    held.add(item);
    long now = total.addAndGet(item.bytes());
    for (T oldest; now > budget && (oldest = held.poll()) != null; ) {
      now = release(oldest);
    }
  }

  public void releaseAllOf(Object owner) {
    for (T item : new ArrayList<>(held)) {
      if (item.owner() == owner && held.remove(item)) {
        release(item);
      }
    }
  }

  private long release(T item) {
    item.release();
    return total.addAndGet(-item.bytes());
  }
}
