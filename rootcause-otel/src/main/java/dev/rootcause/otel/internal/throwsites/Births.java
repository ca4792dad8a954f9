package dev.rootcause.otel.internal.throwsites;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import java.lang.ref.WeakReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The spans in which this thread has made its latest exceptions, as the agent tells it. They stand
 * in for a throw site where a scope closes and no span ends: in a pool's task, or an async
 * dispatch. An exception may be kept and thrown again, so each is told only to the same task, and
 * just once after its span has ended.
 */
public final class Births {
  private static final int REMEMBERED = 4;
  private static final ThreadLocal<@Nullable Birth @Nullable []> LATEST = new ThreadLocal<>();

  /** Loads the class now. Loading makes exceptions, and noting those would load it again. */
  private static final @Nullable Birth[] NONE = new Birth[REMEMBERED];

  /** Spares a process without the agent the thread-local. A thread sees at least its own write. */
  private static boolean used;

  private static final class Birth extends WeakReference<Throwable> {
    final SpanContext span;

    Birth(Throwable exception, SpanContext span) {
      super(exception);
      this.span = span;
    }
  }

  private Births() {}

  public static void note(Throwable exception) {
    SpanContext span = Span.current().getSpanContext();
    if (span.isValid()) {
      used = true;
      @Nullable Birth[] latest = LATEST.get();
      if (latest == null) {
        latest = NONE.clone();
        LATEST.set(latest);
      }
      System.arraycopy(latest, 0, latest, 1, REMEMBERED - 1);
      latest[0] = new Birth(exception, span);
    }
  }

  /** This thread begins another task or request. */
  public static void forget() {
    if (used) {
      LATEST.set(null);
    }
  }

  /** For a logging call outside any span. */
  public static @Nullable SpanContext take(Throwable exception, Predicate<SpanContext> isRunning) {
    @Nullable Birth[] latest = used ? LATEST.get() : null;
    for (int i = 0; latest != null && i < REMEMBERED; i++) {
      Birth birth = latest[i];
      if (birth != null && birth.refersTo(exception)) {
        latest[i] = isRunning.test(birth.span) ? birth : null;
        return birth.span;
      }
    }
    return null;
  }
}
