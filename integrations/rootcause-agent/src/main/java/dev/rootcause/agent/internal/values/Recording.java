package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.ValueRow;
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

  /** What was read from the stack as it was made, or null. */
  volatile @Nullable FromStack fromStack;

  /** The rows of the frames that have no stubs. There are none if a cause has them. */
  record FromStack(Origin origin, List<ValueRow> rows) {}

  /** The first is that of its first throw. */
  volatile List<Unwinding> unwindings;

  /** Whether a log entry has had it; and whether another output has, before its latest throw. */
  volatile boolean logged;

  volatile boolean printedEarlier;
  volatile boolean printed;

  /** Whether the budget has heard that it was shown. */
  volatile boolean isCounted;

  /** Whether it has come a second time from where it was last caught. */
  volatile boolean repeated;

  /** A lost update does no harm. */
  private int misses;

  /** {@link Recordings} keeps these, under its lock. */
  volatile @Nullable Recording sameBucket;

  @Nullable Recording older;
  @Nullable Recording newer;
  long bytes;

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
    return first().reached >= 0 ? first().origin : null;
  }

  void shownFor(Request request) {
    if (request.usesUp()) {
      logged = true;
    }
    if (!request.has(Request.Part.OBJECTS)) {
      printed = true;
    }
  }

  /** What has happened to it before, as the end of a sentence; or nothing. */
  String history() {
    if (logged) {
      return ", and logged before";
    }
    if (printedEarlier) {
      return ", and printed before";
    }
    return repeated ? ", and again since" : "";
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
      } else if (each.origin.isThisThread()) {
        known = true;
        int index = each.indexOf(site, held);
        if (index >= 0) {
          misses = 0;
          return each.origin.isOutside(trace.get()) ? 0 : each.leave(index, site, values, from);
        }
        boolean fromACall = !held && site.mark() == Site.PLAIN;
        if (fromACall && !logged && each.mayGoOn()) {
          return each.origin.isOutside(trace.get()) ? 0 : each.leaveUnlisted(site, values, from);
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
    Unwinding again = new Unwinding(Unwinding.stackFrom(site), Origin.here(trace.get()), site);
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
