package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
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

  /** The first is that of its first throw. */
  volatile List<Unwinding> unwindings;

  /** Whether a log entry has had it; and whether another output has, before its latest throw. */
  volatile boolean logged;

  volatile boolean printedEarlier;
  volatile boolean printed;

  /** Whether it has come a second time from where it was last caught. */
  volatile boolean repeated;

  /** A lost update does no harm. */
  private int misses;

  /** {@link Recordings} keeps these, under its lock. */
  volatile @Nullable Recording sameBucket;

  @Nullable Recording older;
  @Nullable Recording newer;
  long bytes;

  Recording(Throwable exception, Unwinding first, ReferenceQueue<Throwable> collected) {
    super(exception, collected);
    this.hash = System.identityHashCode(exception);
    this.unwindings = List.of(first);
  }

  Unwinding first() {
    return unwindings.get(0);
  }

  /** Hears that it is on its way through a frame, and returns whether that may be news. */
  boolean listens() {
    if (printed && !printedEarlier) {
      printedEarlier = true;
    }
    return misses < MAX_MISSES;
  }

  /** Hears from a frame, and returns how many bytes it has copied. */
  int pass(Site site, boolean held, Object[] values, int from, Supplier<@Nullable String> trace) {
    boolean resumes = site.mark() == Site.RESUMES && first().reached >= 0;
    boolean known = false;
    for (Unwinding each : unwindings) {
      if (resumes) {
        known |= site.equals(each.again);
      } else if (each.threadId == Recorder.threadId()) {
        known = true;
        int index = each.indexOf(site, held);
        if (index >= 0) {
          misses = 0;
          return each.isOutside(trace.get()) ? 0 : each.leave(index, site, values, from);
        }
        boolean fromACall = !held && site.mark() == Site.PLAIN;
        if (fromACall && !logged && each.mayGoOn()) {
          return each.isOutside(trace.get()) ? 0 : each.leaveUnlisted(site, values, from);
        }
        if (fromACall && each.reached >= 0 && site.isAt(each.stack[each.reached])) {
          repeated = true;
        }
      }
    }
    // A coroutine's callers are in no stack trace, and nor is a thread that waits for another.
    if (known || held || logged || first().reached < 0 || unwindings.size() >= MAX_UNWINDINGS) {
      // A coroutine may pass the same places many times before it comes to a new one.
      misses += resumes ? 0 : 1;
      return 0;
    }
    Unwinding again = new Unwinding(Unwinding.stackFrom(site), trace.get(), site);
    synchronized (this) {
      List<Unwinding> more = new ArrayList<>(unwindings);
      more.add(again);
      unwindings = more;
    }
    return again.stack.length == 0
        ? 0
        : Recordings.bytesOf(again) + again.leave(0, site, values, from);
  }
}
