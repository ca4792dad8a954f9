package dev.rootcause.otel.internal.tracking;

import dev.rootcause.otel.internal.SpanChain;
import io.opentelemetry.api.trace.SpanContext;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A span and its ancestors, as an immutable list that shares its tail with the parent's. */
public final class Ancestry {
  /** The most spans that a link retains, the root among them. */
  static final int MAX_SPANS = 64;

  /** Cutting copies the list, so a cut makes room for many spans at once. */
  private static final int SPANS_AFTER_CUT = 48;

  public final TrackedSpan span;
  public final @Nullable Ancestry parent;

  /** The nearest server or consumer span, or else the root. */
  private final TrackedSpan request;

  private final int length;

  /** How many spans were cut from just below the root. */
  private final long omitted;

  /** The root's parent: invalid for a true root, else remote, or else local but unknown. */
  public final SpanContext aboveRoot;

  private Ancestry(
      TrackedSpan span,
      @Nullable Ancestry parent,
      TrackedSpan request,
      long omitted,
      SpanContext aboveRoot) {
    this.span = span;
    this.parent = parent;
    this.request = request;
    this.length = parent == null ? 1 : parent.length + 1;
    this.omitted = omitted;
    this.aboveRoot = aboveRoot;
  }

  static Ancestry root(TrackedSpan span, SpanContext parent) {
    return new Ancestry(span, null, span, 0, parent);
  }

  Ancestry child(TrackedSpan child) {
    Ancestry base = length < MAX_SPANS ? this : cut();
    return new Ancestry(child, base, child.serves() ? child : request, base.omitted, aboveRoot);
  }

  private Ancestry cut() {
    Deque<Ancestry> innermost = new ArrayDeque<>();
    Ancestry link = this;
    for (; link.parent != null; link = link.parent) {
      if (innermost.size() < SPANS_AFTER_CUT - 1) {
        innermost.push(link);
      }
    }
    long nowOmitted = omitted + length - SPANS_AFTER_CUT;
    for (Ancestry kept : innermost) {
      link = new Ancestry(kept.span, link, kept.request, nowOmitted, aboveRoot);
    }
    return link;
  }

  /** Whether that span is this one or an ancestor. */
  public boolean contains(String spanId) {
    Ancestry link = this;
    while (link != null && !link.span.id().equals(spanId)) {
      link = link.parent;
    }
    return link != null;
  }

  /**
   * To be called when the span has ended. An ended request keeps no steps, as nothing counts them.
   */
  public void finish() {
    if (span == request) {
      if (span.steps != null) {
        span.steps = null;
      }
    } else if (!request.hasEnded()) {
      Steps steps = request.steps;
      (steps != null ? steps : request.firstSteps()).add(span);
      if (steps == null && request.hasEnded()) {
        request.steps = null;
      }
    }
  }

  /** Whether the step is none of this link's spans, and did not end after the innermost. */
  boolean follows(TrackedSpan step) {
    return (span.order == 0 || step.order < span.order) && !contains(step.id());
  }

  /** What its request has finished by now. */
  public List<Steps.Taken> stepsSoFar() {
    Steps steps = request.steps;
    return steps == null ? List.of() : steps.before(this);
  }

  /**
   * What its request had finished when this span ended, or one around it failed; or else by now.
   */
  public List<Steps.Taken> steps() {
    for (Ancestry link = this; link != null && link.request == request; link = link.parent) {
      WeakReference<List<Steps.Taken>> kept = link.span.stepsAtFailure;
      if (kept != null) {
        List<Steps.Taken> steps =
            new ArrayList<>(Objects.requireNonNullElse(kept.get(), List.of()));
        steps.removeIf(step -> !follows(step.span()));
        return steps;
      }
    }
    return stepsSoFar();
  }

  public void noteLostEvents() {
    for (Ancestry link = parent; link != null; link = link.parent) {
      link.span.eventsLostInside = true;
    }
  }

  /** The chain as it is now. */
  public SpanChain snapshot() {
    return snapshot(span.snapshotInChain(), false);
  }

  /** The chain as this span ends with an exception. */
  public SpanChain throwSite() {
    return snapshot(span.snapshot(), span.eventsLostInside);
  }

  private SpanChain snapshot(SpanChain.Member innermost, boolean approximate) {
    List<SpanChain.Member> spans = new ArrayList<>(length);
    spans.add(innermost);
    for (Ancestry link = parent; link != null; link = link.parent) {
      spans.add(link.span.snapshotInChain());
    }
    boolean remote = aboveRoot.isValid() && aboveRoot.isRemote();
    return new SpanChain(
        span.ids.getTraceId(),
        spans,
        omitted,
        aboveRoot.isValid() && !remote,
        remote ? aboveRoot.getSpanId() : null,
        approximate);
  }
}
