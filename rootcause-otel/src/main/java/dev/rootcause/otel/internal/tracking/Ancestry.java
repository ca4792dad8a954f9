package dev.rootcause.otel.internal.tracking;

import dev.rootcause.otel.internal.SpanChain;
import io.opentelemetry.api.trace.SpanContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A span and its ancestors, as an immutable list that shares its tail with the parent's. */
public final class Ancestry {
  /** The most spans that a link retains, the root among them. */
  static final int MAX_SPANS = 64;

  /** Cutting copies the list, so a cut makes room for many spans at once. */
  private static final int SPANS_AFTER_CUT = 48;

  public final TrackedSpan span;
  public final @Nullable Ancestry parent;
  private final int length;

  /** How many spans were cut from just below the root. */
  private final long omitted;

  /** The root's parent: invalid for a true root, else remote, or else local but unknown. */
  public final SpanContext aboveRoot;

  private Ancestry(
      TrackedSpan span, @Nullable Ancestry parent, long omitted, SpanContext aboveRoot) {
    this.span = span;
    this.parent = parent;
    this.length = parent == null ? 1 : parent.length + 1;
    this.omitted = omitted;
    this.aboveRoot = aboveRoot;
  }

  static Ancestry root(TrackedSpan span, SpanContext parent) {
    return new Ancestry(span, null, 0, parent);
  }

  Ancestry child(TrackedSpan child) {
    Ancestry base = length < MAX_SPANS ? this : cut();
    return new Ancestry(child, base, base.omitted, aboveRoot);
  }

  private Ancestry cut() {
    Deque<TrackedSpan> innermost = new ArrayDeque<>();
    Ancestry link = this;
    for (; link.parent != null; link = link.parent) {
      if (innermost.size() < SPANS_AFTER_CUT - 1) {
        innermost.push(link.span);
      }
    }
    long nowOmitted = omitted + length - SPANS_AFTER_CUT;
    for (TrackedSpan kept : innermost) {
      link = new Ancestry(kept, link, nowOmitted, aboveRoot);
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

  public void noteLostEvents() {
    for (Ancestry link = parent; link != null; link = link.parent) {
      link.span.eventsLostInside = true;
    }
  }

  /** The chain as it is now. */
  public SpanChain snapshot(boolean approximate) {
    List<SpanChain.Member> spans = new ArrayList<>(length);
    for (Ancestry link = this; link != null; link = link.parent) {
      spans.add(link.span.snapshot());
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
