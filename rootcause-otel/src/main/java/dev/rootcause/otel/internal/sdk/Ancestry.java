package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.internal.Bridge;
import io.opentelemetry.api.trace.SpanContext;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A span and its ancestors, as an immutable list that shares its tail with the parent's. */
final class SpanLink {
  /** The most spans that a link retains, the root among them. */
  static final int MAX_SPANS = 64;

  /** Cutting copies the list, so a cut makes room for many spans at once. */
  private static final int SPANS_AFTER_CUT = 48;

  final SpanRecord span;
  private final @Nullable SpanLink parent;
  private final int length;

  /** How many spans were cut from just below the root. */
  private final long omitted;

  /** The root's parent: invalid for a true root, else remote, or else local but unknown. */
  private final SpanContext aboveRoot;

  private SpanLink(
      SpanRecord span, @Nullable SpanLink parent, long omitted, SpanContext aboveRoot) {
    this.span = span;
    this.parent = parent;
    this.length = parent == null ? 1 : parent.length + 1;
    this.omitted = omitted;
    this.aboveRoot = aboveRoot;
  }

  static SpanLink root(SpanRecord span, SpanContext parent) {
    return new SpanLink(span, null, 0, parent);
  }

  SpanLink child(SpanRecord child) {
    SpanLink base = length < MAX_SPANS ? this : cut();
    return new SpanLink(child, base, base.omitted, aboveRoot);
  }

  private SpanLink cut() {
    Deque<SpanRecord> innermost = new ArrayDeque<>();
    SpanLink link = this;
    for (; link.parent != null; link = link.parent) {
      if (innermost.size() < SPANS_AFTER_CUT - 1) {
        innermost.push(link.span);
      }
    }
    long nowOmitted = omitted + length - SPANS_AFTER_CUT;
    for (SpanRecord kept : innermost) {
      link = new SpanLink(kept, link, nowOmitted, aboveRoot);
    }
    return link;
  }

  /** Names the request by its outermost local span: one trace may bring several requests here. */
  String request() {
    SpanLink link = this;
    while (link.parent != null) {
      link = link.parent;
    }
    return link.span.ids.getTraceId() + link.span.ids.getSpanId();
  }

  boolean isInside(String spanId) {
    SpanLink link = parent;
    while (link != null && !link.span.ids.getSpanId().equals(spanId)) {
      link = link.parent;
    }
    return link != null;
  }

  /** The chain as it is now, in the layout that {@link Bridge} describes. */
  Object[] snapshot() {
    Object[] chain = new Object[Bridge.HEADER + length * Bridge.PER_SPAN];
    chain[0] = span.ids.getTraceId();
    chain[1] = omitted;
    chain[2] = aboveRoot.isValid() && !aboveRoot.isRemote();
    if (aboveRoot.isValid() && aboveRoot.isRemote()) {
      chain[3] = aboveRoot.getSpanId();
    }
    int at = Bridge.HEADER;
    for (SpanLink link = this; link != null; link = link.parent, at += Bridge.PER_SPAN) {
      link.span.writeTo(chain, at);
    }
    return chain;
  }
}
