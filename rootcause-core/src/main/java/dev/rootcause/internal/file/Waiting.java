package dev.rootcause.internal.file;

import dev.rootcause.internal.state.ReportState;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The failures that may yet be logged. One is known by its root cause, since it is wrapped and
 * unwrapped on its way. None of the user's code runs in here.
 */
final class Waiting {
  /** A failure that has lain still for so long counts as never logged. */
  static final long MILLIS = 3_000;

  static final int MAX_WAITING = 1_024;

  /** A thread that logs a failure again within this time is still handling it. */
  private static final long HANDLING_MILLIS = 10_000;

  private static final int MAX_KNOWN = 4 * MAX_WAITING;

  private final LongSupplier millis;
  private final Map<Key, Thrown> known = new LinkedHashMap<>();
  private final ArrayDeque<Thrown> queue = new ArrayDeque<>();

  /** In a storm, one of each kind waits on here, so that a rare failure still has its time. */
  private final Map<Long, Thrown> spared = new HashMap<>();

  /** The first of each kind that could not wait at all. It counts the others. */
  private final Map<Long, Thrown> overflow = new HashMap<>();

  /** An exception's identity. */
  private static final class Key extends WeakReference<Throwable> {
    private final int hash;

    Key(Throwable exception) {
      super(exception);
      this.hash = System.identityHashCode(exception);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Throwable exception = get();
      return this == other
          || (other instanceof Key key && exception != null && key.refersTo(exception));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  Waiting(LongSupplier millis) {
    this.millis = millis;
  }

  /** The latest failure with this root cause. One of this thread's comes before the others. */
  synchronized @Nullable Thrown find(Throwable root) {
    Thrown latest = known.get(new Key(root));
    long thread = ReportState.threadId();
    for (Thrown each = latest; each != null; each = each.earlier) {
      if (each.thread == thread) {
        return each;
      }
    }
    return latest;
  }

  /**
   * Hears that it has moved on.
   *
   * @param wrapper what is now around it, or null
   */
  synchronized void moved(Thrown failure, @Nullable Throwable wrapper, @Nullable Object recording) {
    if (failure.state == Thrown.State.WAITING) {
      failure.lastMillis = millis.getAsLong();
      failure.recording = recording != null ? recording : failure.recording;
      failure.outermost = wrapper != null ? new SoftReference<>(wrapper) : failure.outermost;
    }
  }

  /** Returns the oldest if there is no room for it to wait any longer, for {@link #overflow}. */
  synchronized @Nullable Thrown add(Throwable root, Thrown failure) {
    failure.lastMillis = millis.getAsLong();
    remember(root, failure);
    queue.add(failure);
    Thrown oldest = queue.size() > MAX_WAITING ? queue.remove() : null;
    return oldest != null && oldest.state == Thrown.State.WAITING ? oldest : null;
  }

  private void remember(Throwable root, Thrown failure) {
    Key key = new Key(root);
    Thrown earlier = known.remove(key);
    while (earlier != null && earlier.state != Thrown.State.WAITING) {
      earlier = earlier.earlier;
    }
    failure.earlier = earlier;
    known.put(key, failure);
    if (known.size() > MAX_KNOWN) {
      known.remove(known.keySet().iterator().next());
    }
  }

  private static boolean stopsWaiting(Thrown failure) {
    failure.earlier = null;
    if (failure.state != Thrown.State.WAITING) {
      return false;
    }
    failure.state = Thrown.State.DONE;
    return true;
  }

  /** Returns false if there are too many kinds, so that it can only be counted as unknown. */
  synchronized boolean overflow(Thrown failure, long kind) {
    Thrown other = spared.get(kind);
    if (other == null ? spared.size() < MAX_WAITING : other.state != Thrown.State.WAITING) {
      spared.put(kind, failure);
      return true;
    }
    if (!stopsWaiting(failure)) {
      return true;
    }
    Thrown first = overflow.get(kind);
    if (first == null && overflow.size() < MAX_KNOWN) {
      overflow.put(kind, failure);
      return true;
    }
    if (first != null) {
      first.more++;
      first.lastTime = failure.time;
    }
    failure.end(Thrown.State.DONE);
    return first != null;
  }

  /** Ends the wait of an exception that has turned out to be part of another failure. */
  synchronized void absorb(Throwable root) {
    Thrown failure = find(root);
    if (failure != null && failure.state == Thrown.State.WAITING) {
      failure.end(Thrown.State.DONE);
    }
  }

  /** Returns whether this thread has just logged the same root cause. */
  synchronized boolean logged(Throwable root, @Nullable String traceId) {
    Thrown failure = find(root);
    long now = millis.getAsLong();
    boolean isAgain =
        failure != null
            && failure.state == Thrown.State.LOGGED
            && failure.thread == ReportState.threadId()
            && now - failure.lastMillis < HANDLING_MILLIS
            && failure.mayBeOf(traceId);
    if (isAgain) {
      return true;
    }
    // One that is done may be in the writer's hands.
    if (failure == null || failure.state != Thrown.State.WAITING) {
      failure = new Thrown(root, traceId, List.of());
      remember(root, failure);
    }
    failure.thread = ReportState.threadId();
    failure.lastMillis = now;
    failure.end(Thrown.State.LOGGED);
    return false;
  }

  synchronized void printed(Thrown failure) {
    failure.isPrinted = true;
  }

  /** Takes those that have waited long enough, or else all. */
  synchronized List<Thrown> takeDue(boolean all) {
    List<Thrown> due = new ArrayList<>(overflow.values());
    overflow.clear();
    long now = millis.getAsLong();
    Predicate<Thrown> takes =
        failure -> {
          boolean isOver = all || now - failure.lastMillis >= MILLIS;
          if (isOver && stopsWaiting(failure)) {
            due.add(failure);
          }
          return isOver;
        };
    spared.values().removeIf(takes);
    queue.removeIf(takes);
    due.sort(Comparator.comparing(failure -> failure.time));
    return due;
  }

  synchronized boolean isEmpty() {
    return queue.isEmpty() && spared.isEmpty() && overflow.isEmpty();
  }
}
