package dev.rootcause.otel.internal.throwsites;

import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.tracking.Ancestry;
import dev.rootcause.otel.internal.tracking.ByteBudget;
import dev.rootcause.otel.internal.tracking.Steps;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chain of the span that was first to end with an exception in its events. */
final class ThrowSite implements ByteBudget.Held {
  /** So that one site cannot push out all the others. */
  private static final long MAX_BYTES = 256 << 10;

  /** So that sites are bounded in number too, with the entries that lead to them. */
  private static final long MIN_BYTES = 768;

  final SpanChain chain;

  /** Keeps a thread's record of its last failure for as long as this site is kept. */
  @Nullable LastFailure last;

  /** Those that it began, and that end with it. They are added before it goes into the budget. */
  final List<ExceptionHistories.History> histories = new ArrayList<>(1);

  private final List<Steps.Taken> steps;
  private final Object owner;
  private final long bytes;

  ThrowSite(Ancestry link) {
    SpanChain whole = link.throwSite();
    long size = whole.bytes();
    long share = MAX_BYTES / whole.spans().size();
    this.chain = size <= MAX_BYTES ? whole : whole.withAttributes(values -> values.within(share));
    this.steps = link.stepsSoFar();
    link.span.stepsAtFailure = new WeakReference<>(steps);
    long ofSteps = 0;
    for (Steps.Taken step : steps) {
      ofSteps += step.span().bytesAsStep();
    }
    this.bytes = MIN_BYTES + ofSteps + (size <= MAX_BYTES ? size : chain.bytes());
    this.owner = link.span.owner;
  }

  boolean isInside(String spanId) {
    return chain.contains(spanId);
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public Object owner() {
    return owner;
  }

  @Override
  public void release() {
    last = null;
    histories.forEach(ExceptionHistories.History::remove);
  }
}
