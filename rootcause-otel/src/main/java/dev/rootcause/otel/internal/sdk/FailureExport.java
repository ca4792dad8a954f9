package dev.rootcause.otel.internal.sdk;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Marks the unsampled spans that are to be exported: one that fails or logs an exception, and its
 * ancestors. Those end later, so they need a mark and no buffer.
 */
public final class FailureExport {
  private static final int MAX_LOGGED = 8;
  private static final int MAX_CAUSES = 32;
  private static final int MAX_TEXT = 32 << 10;

  static volatile boolean isInUse;

  private FailureExport() {}

  /** Follows an unsampled span, whether or not another processor does too. */
  public static void started(
      ReadableSpan span, Context parent, Object owner, ExportLimiter limiter) {
    SpanTracker.started(span, parent, owner);
    Ancestry link =
        span.getSpanContext().isSampled() ? null : SpanTracker.find(span.getSpanContext());
    if (link != null && link.span.export == null) {
      link.span.export = new ExportMark(limiter);
      if (!isInUse) {
        isInUse = true;
      }
    }
    if (link != null && link.span.export != null) {
      link.span.export.processors++;
    }
  }

  /** What to hand to the exporting processor in place of a span that has ended. */
  public static List<ReadableSpan> toExport(ReadableSpan span) {
    SpanTracker.ended(span);
    Ancestry link =
        span.getSpanContext().isSampled() ? null : SpanTracker.find(span.getSpanContext());
    ExportMark mark = link == null ? null : link.span.export;
    String reason = mark == null ? null : mark.reason;
    if (mark == null || reason == null) {
      return List.of(span);
    }
    List<ReadableSpan> views = new ArrayList<>(List.of(new SampledView(span, reason, mark.logged)));
    mark.lateAncestors.forEach(late -> views.add(new SampledView(late, "ancestor", List.of())));
    if (--mark.processors <= 0) {
      // The mark outlives the span, and no budget counts these.
      mark.logged = List.of();
      mark.lateAncestors = List.of();
    }
    return views;
  }

  static void ended(Ancestry link, SpanData data, List<Throwable> recorded) {
    if (!recorded.isEmpty()) {
      Throwable exception = recorded.get(recorded.size() - 1);
      ExportMark mark = requireNonNull(link.span.export);
      boolean granted =
          request(
              link,
              "failed",
              rootHash(exception),
              () -> {
                String fingerprint = mark.limiter.fingerprints.apply(exception);
                return fingerprint != null
                    ? fingerprint
                    : exception.getClass().getName() + " " + data.getName();
              });
      // Under the semantic conventions that send exceptions as log records, the span has no event.
      if (granted
          && mark.logged.isEmpty()
          && data.getEvents().stream().noneMatch(event -> event.getName().equals("exception"))) {
        mark.logged = List.of(eventOf(exception));
      }
    } else if (data.getStatus().getStatusCode() == StatusCode.ERROR
        && requireNonNull(link.span.export).refused == 0) {
      request(link, "failed", 1, () -> "status " + data.getName());
    }
  }

  static void logged(Ancestry link, Throwable exception, String fingerprint) {
    ExportMark mark = requireNonNull(link.span.export);
    if (request(link, "logged", rootHash(exception), () -> fingerprint)
        && mark.logged.size() < MAX_LOGGED
        && mark.lastLogged != System.identityHashCode(exception)) {
      mark.lastLogged = System.identityHashCode(exception);
      mark.logged = Stream.concat(mark.logged.stream(), Stream.of(eventOf(exception))).toList();
    }
  }

  /** Whether this span, or one around it, is exported. */
  static boolean reaches(Ancestry link) {
    for (Ancestry next = link; next != null; next = next.parent) {
      if (next.span.export != null && next.span.export.reason != null) {
        return true;
      }
    }
    return false;
  }

  /** One failure asks the limiter once, however many spans it passes through. */
  private static boolean request(
      Ancestry link, String reason, int failure, Supplier<String> fingerprint) {
    ExportMark own = requireNonNull(link.span.export);
    boolean granted =
        own.reason != null || (own.refused != failure && own.limiter.allows(fingerprint.get()));
    if (granted && !"failed".equals(own.reason)) {
      own.reason = reason;
    }
    for (Ancestry next = link; next != null; next = next.parent) {
      ExportMark mark = next.span.export;
      if (mark != null && !granted) {
        mark.refused = failure;
      } else if (mark != null && mark.reason == null) {
        mark.reason = "ancestor";
        ReadableSpan late = next.span.hasEnded() ? next.span.get() : null;
        if (late != null) {
          own.lateAncestors = Stream.concat(own.lateAncestors.stream(), Stream.of(late)).toList();
        }
      }
    }
    return granted;
  }

  private static int rootHash(Throwable exception) {
    Throwable root = exception;
    Throwable next = exception;
    for (int i = 0; next != null && i < MAX_CAUSES; i++, next = ThrowSites.causeOf(next)) {
      root = next;
    }
    return System.identityHashCode(root) | 1;
  }

  private static EventData eventOf(Throwable exception) {
    StringWriter trace = new StringWriter();
    exception.printStackTrace(new PrintWriter(trace));
    Attributes attributes =
        Attributes.builder()
            .put("exception.type", exception.getClass().getName())
            .put("exception.message", cut(String.valueOf(exception.getMessage())))
            .put("exception.stacktrace", cut(trace.toString()))
            .build();
    return EventData.create(
        io.opentelemetry.sdk.common.Clock.getDefault().now(), "exception", attributes);
  }

  private static String cut(String text) {
    return text.substring(0, Math.min(text.length(), MAX_TEXT));
  }
}
