package dev.rootcause.otel.internal.export;

import static java.util.Objects.requireNonNull;

import dev.rootcause.otel.internal.sdkaccess.Causes;
import dev.rootcause.otel.internal.sdkaccess.SdkSpanFields;
import dev.rootcause.otel.internal.tracking.Ancestry;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Marks the unsampled spans that are to be exported: one that fails or logs an exception, and its
 * ancestors. Those end later, so they need a mark and no buffer.
 */
public final class FailureExport {
  private static volatile boolean isInUse;

  final Function<String, @Nullable String> scrub;

  private final ExportLimiter limiter;
  private final Function<Throwable, @Nullable String> fingerprints;

  /** Both functions give null where there is no core. */
  public FailureExport(
      ExportLimiter limiter,
      Function<Throwable, @Nullable String> fingerprints,
      Function<String, @Nullable String> scrub) {
    this.limiter = limiter;
    this.fingerprints = fingerprints;
    this.scrub = scrub;
  }

  public static boolean isInUse() {
    return isInUse;
  }

  private static @Nullable ExportMark markOf(Ancestry link) {
    return (ExportMark) link.span.export;
  }

  /** Takes an unsampled span, whether or not another processor follows it too. */
  public void started(Ancestry link, ReadableSpan span) {
    ExportMark mark = markOf(link);
    if (mark == null) {
      link.span.export = mark = new ExportMark(this, SdkSpanFields.limitsOf(span));
    }
    mark.await();
    if (!isInUse) {
      isInUse = true;
    }
  }

  /** What to export in place of a span that has ended. Empty if it is no part of a failure. */
  public static List<ReadableSpan> viewsOf(Ancestry link, ReadableSpan span) {
    ExportMark mark = markOf(link);
    ExportMark.Cargo cargo = mark == null ? null : mark.pass(link.span.refersTo(span));
    if (mark == null || cargo == null) {
      return List.of();
    }
    List<ReadableSpan> views = new ArrayList<>();
    views.add(
        new SampledView(
            new FailedSpan(span, mark.limits, cargo.reason(), mark.fingerprint, cargo.added())));
    for (ReadableSpan late : cargo.lateAncestors()) {
      SpanLimits limits = SdkSpanFields.limitsOf(late);
      views.add(
          new SampledView(new FailedSpan(late, limits, "ancestor", mark.fingerprint, List.of())));
    }
    return views;
  }

  public static void ended(Ancestry link, SpanData data, List<Throwable> recorded) {
    ExportMark mark = requireNonNull(markOf(link));
    if (!recorded.isEmpty()) {
      Throwable exception = recorded.get(recorded.size() - 1);
      Supplier<String> fingerprint =
          () ->
              Objects.requireNonNullElse(
                  Causes.mayBeEndless(exception) ? null : mark.export.fingerprints.apply(exception),
                  exception.getClass().getName() + " " + data.getName());
      // Under the semantic conventions that send exceptions as log records, the span has no event.
      if (request(link, "failed", rootHash(exception), fingerprint)
          && data.getEvents().stream().noneMatch(event -> event.getName().equals("exception"))) {
        mark.add(link.span.get(), exception);
      }
    } else if (data.getStatus().getStatusCode() == StatusCode.ERROR && mark.refused == 0) {
      request(link, "failed", 1, () -> "status " + data.getName());
    }
  }

  public static void logged(Ancestry link, Throwable exception, String fingerprint) {
    int failure = rootHash(exception);
    if (request(link, "logged", failure, () -> fingerprint)) {
      ExportMark mark = requireNonNull(markOf(link));
      mark.fingerprint = fingerprint;
      mark.logged = failure;
      mark.add(link.span.get(), exception);
    }
  }

  /** Whether this span, or one around it, is exported. */
  public static boolean reaches(Ancestry link) {
    for (Ancestry next = link; next != null; next = next.parent) {
      ExportMark mark = markOf(next);
      if (mark != null && mark.reason != null) {
        return true;
      }
    }
    return false;
  }

  /** One failure asks the limiter once, however many spans it passes through. */
  private static boolean request(
      Ancestry link, String reason, int failure, Supplier<String> fingerprint) {
    ExportMark own = requireNonNull(markOf(link));
    // A failure that was logged here keeps the fingerprint of its log entry.
    boolean settled = (own.reason != null ? own.logged : own.refused) == failure;
    String key = settled ? null : fingerprint.get();
    boolean granted = own.reason != null || (key != null && own.export.limiter.allows(key));
    if (granted && !"failed".equals(own.reason)) {
      own.reason = reason;
    }
    // Other keys stand in where there is no exception, or no core.
    boolean isFingerprint = granted && key != null && !key.contains(" ");
    for (Ancestry next = link; next != null; next = next.parent) {
      ExportMark mark = markOf(next);
      if (mark != null && isFingerprint && (mark == own || mark.fingerprint == null)) {
        mark.fingerprint = key;
      }
      if (mark != null && !granted) {
        mark.refused = failure;
      } else if (mark != null && mark.markAsAncestor()) {
        // Another provider's span must not reach this one's exporter.
        ReadableSpan late = mark.export == own.export ? next.span.get() : null;
        if (late != null) {
          own.bringAlong(late);
        }
      }
    }
    return granted;
  }

  private static int rootHash(Throwable exception) {
    List<Throwable> chain = Causes.chainOf(exception);
    return System.identityHashCode(chain.get(chain.size() - 1)) | 1;
  }
}
