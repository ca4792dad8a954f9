package dev.rootcause.otel.internal.throwsites;

import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.SpanLookup;
import dev.rootcause.otel.internal.sdkaccess.Causes;
import dev.rootcause.otel.internal.throwsites.ExceptionHistories.History;
import dev.rootcause.otel.internal.tracking.Ancestry;
import dev.rootcause.otel.internal.tracking.ByteBudget;
import io.opentelemetry.api.trace.SpanContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns where exceptions were thrown, and decides when that may be told. The innermost span ends
 * first, so the first to have recorded an exception knows its site.
 *
 * <ol>
 *   <li>Inside a span, a site is only told if it lies inside that span.
 *   <li>An exception is <i>reused</i> if it has no stack, if a class initializer made it, or if two
 *       spans recorded it of which neither is inside the other. Any other has one site.
 *   <li>A reused exception has a site only on the thread that ended the span, until that thread
 *       logs it, wraps it, or ends a span that did not record it. Outside any span, only a logging
 *       call is told.
 * </ol>
 */
public final class ThrowSites {
  private static final long BUDGET = 3 << 20;

  private static final ClassValue<Boolean> IS_REPORT =
      new ClassValue<>() {
        /** By name, because the agent's class loader has another core or none. */
        @Override
        protected Boolean computeValue(Class<?> type) {
          Class<?> parent = type.getSuperclass();
          return type.getName().equals("dev.rootcause.Report") || (parent != null && get(parent));
        }
      };

  private final ExceptionHistories histories = new ExceptionHistories();
  private final ByteBudget<ThrowSite> sites = new ByteBudget<>(BUDGET);

  /** To be called for every span that ends, on the thread that ends it. */
  public void ended(Ancestry link, List<Throwable> recorded) {
    LastFailure before = LastFailure.clear();
    if (recorded.isEmpty()) {
      return;
    }
    LastFailure now = new LastFailure();
    now.install();
    ThrowSite here = null;
    for (int n = recorded.size() - 1; n >= 0; n--) {
      Throwable outermost = recorded.get(n);
      ThrowSite ofOutermost = null;
      boolean underReport = false;
      Throwable next = outermost;
      for (int i = 0; next != null && i < Causes.MAX && now.find(next) == null; i++) {
        ThrowSite site = continued(before, next, link);
        if (site == null) {
          site = here = here != null ? here : new ThrowSite(link);
          learn(next, site, link, underReport && !IS_REPORT.get(next.getClass()));
        }
        ofOutermost = ofOutermost != null ? ofOutermost : site;
        now.add(next, outermost, underReport ? null : site, ofOutermost);
        underReport |= IS_REPORT.get(next.getClass());
        next = Causes.causeOf(next);
      }
    }
    if (here != null) {
      sites.add(here);
    }
  }

  /** The site of an exception that has just left a span inside this one. */
  private static @Nullable ThrowSite continued(
      @Nullable LastFailure before, Throwable exception, Ancestry link) {
    LastFailure.Sighting seen = before == null ? null : before.find(exception);
    ThrowSite site = seen == null ? null : seen.site;
    return site != null && site.isInside(link.span.id()) ? site : null;
  }

  private void learn(Throwable exception, ThrowSite here, Ancestry link, boolean underReport) {
    History history = histories.get(exception);
    if (history == null) {
      History fresh = histories.add(exception, here, underReport);
      if (fresh != null) {
        here.histories.add(fresh);
      }
      return;
    }
    if (history.reused || history.first.isInside(link.span.id())) {
      return;
    }
    // A span may end after its parent.
    ThrowSite known = history.site;
    if (link.contains((known != null ? known : history.first).chain.innermostId())) {
      history.site = underReport ? known : here;
    } else if (known == null || !known.isInside(link.span.id())) {
      history.reused = true;
    }
  }

  /**
   * The site, if the rules allow it. One that a wrapper shares with its cause is the cause's.
   *
   * @param asking the current span, or an invalid one
   */
  public @Nullable SpanChain find(
      Throwable exception, SpanContext asking, SpanLookup.Purpose purpose) {
    if (purpose == SpanLookup.Purpose.NAMING) {
      ThrowSite likely = likely(exception, asking);
      return likely == null ? null : likely.chain;
    }
    ThrowSite site = trusted(exception, asking, purpose);
    Throwable cause =
        site == null || IS_REPORT.get(exception.getClass()) ? null : Causes.causeOf(exception);
    boolean shared = cause != null && cause != exception && trusted(cause, asking, purpose) == site;
    LastFailure.Sighting seen = LastFailure.of(exception);
    if (seen != null && purpose != SpanLookup.Purpose.PRINTING) {
      seen.site = null;
    }
    return site == null || shared ? null : site.chain;
  }

  /**
   * Only a span's name goes into a fingerprint, so an object that was recorded once may keep it.
   */
  private @Nullable ThrowSite likely(Throwable exception, SpanContext asking) {
    History history = histories.get(exception);
    LastFailure.Sighting seen = LastFailure.of(exception);
    ThrowSite site = history != null && !history.reused ? history.site : null;
    site = site == null && seen != null ? seen.nearest : site;
    return site != null && (!asking.isValid() || site.isInside(asking.getSpanId())) ? site : null;
  }

  private @Nullable ThrowSite trusted(
      Throwable exception, SpanContext asking, SpanLookup.Purpose purpose) {
    boolean inSpan = asking.isValid() && !asking.isRemote();
    LastFailure.Sighting seen =
        inSpan || purpose == SpanLookup.Purpose.LOGGING ? LastFailure.of(exception) : null;
    ThrowSite site = seen == null ? null : seen.site;
    History history = histories.get(exception);
    ThrowSite only = history == null || history.reused ? null : history.site;
    if (only != null && only != site && !looksPreallocated(exception)) {
      site = only;
    }
    if (site == null || !asking.isValid()) {
      return site;
    }
    boolean fits =
        inSpan
            ? site.isInside(asking.getSpanId())
            : asking.getSpanId().equals(site.chain.remoteParentId());
    return fits ? site : null;
  }

  public @Nullable Throwable recordedAbove(Throwable exception, SpanContext asking) {
    LastFailure.Sighting seen = LastFailure.of(exception);
    return seen == null ? null : seen.takeOutermost(asking.isValid() ? asking.getSpanId() : null);
  }

  /** Whether no span has recorded it or a cause, and it is no constant. */
  public boolean isUnknown(Throwable exception) {
    return Causes.chainOf(exception).stream().allMatch(next -> histories.get(next) == null)
        && !looksPreallocated(exception);
  }

  public void releaseAllOf(Object owner) {
    sites.releaseAllOf(owner);
  }

  /** Constants are made in a class initializer, and the JVM's own reused ones have no stack. */
  private static boolean looksPreallocated(Throwable exception) {
    try {
      StackTraceElement[] frames = exception.getStackTrace();
      for (StackTraceElement frame : frames) {
        if (frame.getMethodName().equals("<clinit>")) {
          return true;
        }
      }
      return frames.length == 0;
    } catch (Throwable overridden) {
      return true;
    }
  }
}
