package dev.rootcause.internal.tree;

import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.spi.Section;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a framework peeled off an exception before logging it. An exception does not know what
 * wraps it and must not be changed, so the latest reports are remembered, weakly.
 */
public final class Wrappers {
  private static final int REMEMBERED = 1_024;
  private static final int MAX_CHAIN = 64;

  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final int[] ROOT_HASHES = new int[REMEMBERED];
  private static final AtomicReferenceArray<@Nullable WeakReference<Throwable>> REPORTS =
      new AtomicReferenceArray<>(REMEMBERED);

  private Wrappers() {}

  /** Takes a new report that has a cause. */
  public static void remember(Throwable report, ReportState state, Throwable cause) {
    int hash = rootHash(cause);
    state.rootHash = hash;
    int at = COUNT.getAndIncrement() & (REMEMBERED - 1);
    ROOT_HASHES[at] = hash;
    REPORTS.setRelease(at, new WeakReference<>(report));
  }

  /**
   * The outermost wrapper of this request that has {@code logged} as a cause, or else itself.
   *
   * @param usesUp whether this is the logging call, after which they are not found again
   */
  public static Throwable outermost(Throwable logged, boolean usesUp) {
    Throwable recorded = usesUp ? Sources.first(source -> source.above(logged)) : null;
    Throwable top = recorded == null ? null : firstWithNews(recorded, logged);
    if (top == null) {
      top = remembered(logged);
    }
    if (top == null && usesUp) {
      top = Sources.fromValues(source -> source.wrapperOf(logged));
    }
    top = top == null ? logged : top;
    for (Throwable next : Throwables.causes(top, MAX_CHAIN)) {
      ReportState state = ReportAccess.stateOf(next);
      if (state != null && usesUp) {
        state.logged = true;
      }
    }
    return top;
  }

  /** A report that has been logged is done with: its cause may since have been thrown again. */
  private static @Nullable Throwable remembered(Throwable logged) {
    int count = COUNT.get();
    int hash = count == 0 ? 0 : rootHash(logged);
    for (int age = 1; count != 0 && age <= REMEMBERED; age++) {
      int at = (count - age) & (REMEMBERED - 1);
      WeakReference<Throwable> slot = ROOT_HASHES[at] == hash ? REPORTS.get(at) : null;
      Throwable report = slot == null ? null : slot.get();
      ReportState state = report == null ? null : ReportAccess.stateOf(report);
      if (report == logged) {
        return null;
      }
      if (report != null && state != null && firstWithNews(report, logged) != null) {
        if (Throwables.looksPreallocated(logged)) {
          return null;
        }
        if (isOfThisRequest(report, state, logged)) {
          return state.logged ? null : report;
        }
      }
    }
    return null;
  }

  /** By trace id where the report has one, and else by thread. */
  private static boolean isOfThisRequest(Throwable report, ReportState state, Throwable logged) {
    String trace = traceIdOf(report);
    if (trace == null) {
      return state.isOfThisThread();
    }
    List<?> here = Sources.all(source -> source.around(logged, Request.CARRIER, null, null));
    if (here.isEmpty()) {
      here = Sources.all(source -> source.about(logged, Request.CARRIER));
    }
    return here.stream()
        .anyMatch(
            it -> it instanceof Section spans && trace.equals(Entry.idsOf(spans).get("trace_id")));
  }

  private static @Nullable String traceIdOf(Throwable report) {
    for (Throwable next : Throwables.causes(report, MAX_CHAIN)) {
      ReportState state = ReportAccess.stateOf(next);
      for (Entry entry : state == null ? List.<Entry>of() : state.entries()) {
        String id = entry.ids().get("trace_id");
        if (id != null) {
          return id;
        }
      }
    }
    return null;
  }

  /** A plain wrapper that only hands its cause on says nothing. */
  private static boolean hasNews(Throwable wrapper) {
    Throwable cause = Throwables.cause(wrapper);
    String message = Throwables.message(wrapper);
    return message != null
        && cause != null
        && !message.equals(Throwables.text(cause))
        && !(wrapper.getClass().getName().endsWith("ServletException")
            && message.endsWith(Throwables.text(cause)));
  }

  private static @Nullable Throwable firstWithNews(Throwable top, Throwable logged) {
    Throwable first = null;
    for (Throwable next : Throwables.causes(top, MAX_CHAIN)) {
      if (next == logged) {
        return first;
      }
      first = first == null && (ReportAccess.stateOf(next) != null || hasNews(next)) ? next : first;
    }
    return null;
  }

  private static int rootHash(Throwable failure) {
    Throwable root = failure;
    Throwable next = failure;
    for (int i = 0; next != null && i < MAX_CHAIN; i++, next = Throwables.cause(next)) {
      ReportState state = ReportAccess.stateOf(next);
      if (state != null && state.rootHash != 0) {
        return state.rootHash;
      }
      root = next;
    }
    return System.identityHashCode(root);
  }
}
