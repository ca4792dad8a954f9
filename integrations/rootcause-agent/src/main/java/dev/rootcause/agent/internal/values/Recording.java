package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.live.Secrecy;
import dev.rootcause.internal.door.values.ValueRow;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values of one exception: those of its first throw, and of the places to which a future or a
 * coroutine has carried it. Nothing is overwritten or forgotten.
 */
final class Recording extends WeakReference<Throwable> {
  private static final int MAX_UNWINDINGS = 16;

  /** After so many frames in a row that were not its own, it is an exception for control flow. */
  private static final int MAX_MISSES = 64;

  final int hash;
  final Budget.Grant grant;
  final History history = new History();

  /** The first is that of its first throw. */
  volatile List<Unwinding> unwindings;

  /** What was read from the stack as it was made, or null. */
  volatile @Nullable FromStack fromStack;

  /** The latest log entry that has had its values, or null. */
  volatile @Nullable Entry lastEntry;

  /** Whether a caller of the frame that last caught it held a secret's name then. */
  volatile boolean isBeneathASecret;

  /** Whether the budget has heard that it was shown. */
  volatile boolean isCounted;

  /** A lost update does no harm. */
  private int misses;

  /** {@link Recordings} keeps these, under its lock. */
  volatile @Nullable Recording sameBucket;

  @Nullable Recording older;
  @Nullable Recording newer;
  long bytes;

  /** The rows of the frames that have no stubs. There are none if a cause has them. */
  record FromStack(Origin origin, List<ValueRow> rows, Secrecy secrecy) {}

  /**
   * Where and when an entry was written, and how many of the first throw's rows there were then.
   */
  record Entry(Origin origin, int rows) {}

  Recording(
      Throwable exception,
      Unwinding first,
      Budget.Grant grant,
      ReferenceQueue<Throwable> collected) {
    super(exception, collected);
    this.hash = System.identityHashCode(exception);
    this.grant = grant;
    this.unwindings = List.of(first);
  }

  Unwinding first() {
    return unwindings.get(0);
  }

  /** Where its first values are from, or null if it has none. */
  @Nullable Origin origin() {
    FromStack read = fromStack;
    if (read != null && !read.rows.isEmpty()) {
      return read.origin;
    }
    return first().hasBegun() ? first().origin : null;
  }

  /** Hears that it is on its way through a frame, and returns whether that may be news. */
  boolean hearsOfAFrame() {
    history.moves();
    return misses < MAX_MISSES;
  }

  /**
   * Adds the frame to the unwinding that it belongs to, if any. Returns how many bytes it has
   * copied.
   */
  int recordFrame(Arrival arrival, Supplier<@Nullable String> trace) {
    if (arrival.way() == Arrival.Way.RESUMED && first().hasBegun()) {
      // A coroutine may pass the same places many times before it comes to a new one.
      boolean isNew = unwindings.stream().noneMatch(each -> arrival.site.equals(each.again));
      return isNew && mayBeginAgain(arrival) ? beginAgain(arrival, trace.get()) : 0;
    }
    boolean wasOnThisThread = false;
    for (Unwinding each : unwindings) {
      if (each.origin.isThisThread()) {
        wasOnThisThread = true;
        int bytes = tryAsNextFrame(each, arrival, trace);
        if (bytes >= 0) {
          return bytes;
        }
      }
    }
    if (!wasOnThisThread && mayBeginAgain(arrival)) {
      return beginAgain(arrival, trace.get());
    }
    misses++;
    return 0;
  }

  /** Returns the bytes that were copied, or -1 if the frame is not the next of that unwinding. */
  private int tryAsNextFrame(
      Unwinding unwinding, Arrival arrival, Supplier<@Nullable String> trace) {
    int index = unwinding.indexOf(arrival);
    if (index >= 0) {
      misses = 0;
      return unwinding.origin.isOutside(trace.get()) ? 0 : unwinding.leave(index, arrival);
    }
    if (arrival.way() != Arrival.Way.FROM_A_CALL) {
      return -1;
    }
    if (!history.isLogged() && unwinding.mayContinuePastItsStack()) {
      return unwinding.origin.isOutside(trace.get()) ? 0 : unwinding.leaveUnlisted(arrival);
    }
    if (unwinding.hasEndedAt(arrival.site)) {
      history.comesAgain();
    }
    return -1;
  }

  /** A coroutine's callers are in no stack trace, and nor is a thread that waits for another. */
  private boolean mayBeginAgain(Arrival arrival) {
    return first().hasBegun()
        && !arrival.isHeld
        && !history.isLogged()
        && unwindings.size() < MAX_UNWINDINGS;
  }

  private int beginAgain(Arrival arrival, @Nullable String trace) {
    Unwinding again =
        new Unwinding(Unwinding.stackFrom(arrival.site), Origin.here(trace), arrival.site);
    synchronized (this) {
      List<Unwinding> more = new ArrayList<>(unwindings);
      more.add(again);
      unwindings = more;
    }
    return again.stack.length == 0 ? 0 : Recordings.bytesOf(again) + again.leave(0, arrival);
  }
}
