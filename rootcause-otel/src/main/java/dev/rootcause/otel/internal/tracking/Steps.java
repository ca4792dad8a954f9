package dev.rootcause.otel.internal.tracking;

import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.SpanLookup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The spans that one request has finished last. Equal ones in a row take one place. Only that
 * request's own threads meet at its lock.
 */
public final class Steps {
  private final @Nullable TrackedSpan[] spans = new TrackedSpan[Bridge.stepsWanted()];
  private int latest;
  private long added;

  /** A step as it stood at one moment. The span is read when it is printed. */
  public record Taken(TrackedSpan span, long count, long nanos) {
    public SpanLookup.Step read() {
      SpanChain one =
          new SpanChain(span.ids.getTraceId(), List.of(span.snapshot()), 0, false, null, false);
      return new SpanLookup.Step(one, count, nanos, span.failed);
    }
  }

  synchronized void add(TrackedSpan span) {
    span.order = ++added;
    TrackedSpan last = spans[latest];
    if (last != null && last.isLike(span)) {
      last.times++;
      last.nanos += span.nanos;
    } else {
      latest = latest + 1 == spans.length ? 0 : latest + 1;
      spans[latest] = span;
    }
  }

  /** Latest first. */
  synchronized List<Taken> before(Ancestry link) {
    List<Taken> steps = new ArrayList<>(spans.length);
    for (int age = 0; age < spans.length; age++) {
      TrackedSpan span = spans[Math.floorMod(latest - age, spans.length)];
      if (span != null && link.follows(span)) {
        steps.add(new Taken(span, span.times, span.nanos));
      }
    }
    return steps;
  }
}
