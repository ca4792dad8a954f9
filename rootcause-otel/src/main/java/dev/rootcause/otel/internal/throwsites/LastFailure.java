package dev.rootcause.otel.internal.throwsites;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions that the last span to end on this thread had recorded. Only that thread uses it.
 * It is all that can be known of an exception object that is thrown again and again.
 */
final class LastFailure {
  /** Holds JDK types alone, so an idle thread pins neither spans nor our class loader. */
  private static final ThreadLocal<@Nullable Object[]> SLOT =
      ThreadLocal.withInitial(() -> new Object[1]);

  /** Spares a process without failures the thread-local. A thread sees at least its own write. */
  private static boolean used;

  private final List<Sighting> sightings = new ArrayList<>(2);

  /** One exception of a recorded chain. */
  static final class Sighting {
    private final WeakReference<Throwable> exception;
    private final WeakReference<Throwable> outermost;

    /** Null beneath a report, and once a log entry or a report has used it up. */
    @Nullable ThrowSite site;

    /** The site for a fingerprint, which must be the same before and after the log entry. */
    final ThrowSite nearest;

    private @Nullable ThrowSite ofOutermost;

    private Sighting(
        Throwable exception, Throwable outermost, @Nullable ThrowSite site, ThrowSite ofOutermost) {
      this.exception = new WeakReference<>(exception);
      this.outermost = exception == outermost ? this.exception : new WeakReference<>(outermost);
      this.site = site;
      this.nearest = site != null ? site : ofOutermost;
      this.ofOutermost = ofOutermost;
    }

    /** The exception that the span recorded, once, and only to a span that it was thrown inside. */
    @Nullable Throwable takeOutermost(@Nullable String askingSpanId) {
      ThrowSite where = ofOutermost;
      ofOutermost = null;
      return where != null && (askingSpanId == null || where.isInside(askingSpanId))
          ? outermost.get()
          : null;
    }
  }

  /** Forgets this thread's last failure, and returns it. */
  static @Nullable LastFailure clear() {
    if (!used) {
      return null;
    }
    @Nullable Object[] slot = SLOT.get();
    LastFailure last = in(slot);
    slot[0] = null;
    return last;
  }

  static @Nullable Sighting of(Throwable exception) {
    LastFailure last = used ? in(SLOT.get()) : null;
    return last == null ? null : last.find(exception);
  }

  private static @Nullable LastFailure in(@Nullable Object[] slot) {
    return slot[0] instanceof WeakReference<?> weak ? (LastFailure) weak.get() : null;
  }

  @Nullable Sighting find(Throwable exception) {
    for (int i = 0; i < sightings.size(); i++) {
      if (sightings.get(i).exception.refersTo(exception)) {
        return sightings.get(i);
      }
    }
    return null;
  }

  void add(
      Throwable exception, Throwable outermost, @Nullable ThrowSite site, ThrowSite ofOutermost) {
    sightings.add(new Sighting(exception, outermost, site, ofOutermost));
    ofOutermost.last = this;
  }

  void install() {
    if (!used) {
      used = true;
    }
    SLOT.get()[0] = new WeakReference<>(this);
  }
}
