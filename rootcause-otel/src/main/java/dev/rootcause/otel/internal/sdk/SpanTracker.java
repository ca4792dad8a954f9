package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.internal.Bridge;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.ExceptionEventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.lang.ref.Reference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the processor does and knows. It is static, so every tracer provider in a class loader feeds
 * one table, and a chain may cross from one provider to another.
 */
public final class SpanTracker {
  private static final SpanTable SPANS = new SpanTable();
  private static final ThrowSites SITES = new ThrowSites();

  private SpanTracker() {}

  public static void publish() {
    // A class initializer that first ran on a thread out of stack would stay broken for good.
    Pairs.of(Attributes.empty());
    Bridge.publish(exception -> exception == null ? currentChain() : throwSite(exception));
  }

  public static void started(ReadableSpan span, Context parent) {
    try {
      SPANS.start(span, Span.fromContext(parent));
    } catch (Throwable e) {
      // The span must start all the same. Its descendants will show a gap.
    }
  }

  public static void ended(ReadableSpan span) {
    try {
      SpanData data = span.toSpanData();
      SpanLink link = SPANS.end(span, data);
      List<EventData> events = data.getEvents();
      for (int i = 0; link != null && i < events.size(); i++) {
        if (events.get(i) instanceof ExceptionEventData thrown) {
          SITES.record(thrown.getException(), link);
        }
      }
    } catch (Throwable e) {
      // This runs in a finally block, where throwing would replace the application's own error.
    } finally {
      // The slot of a collected span may go to another at any moment.
      Reference.reachabilityFence(span);
    }
  }

  /** Lets a tracing facade say what a running span will be called, for as long as it runs. */
  public static void describe(String traceId, String spanId, SpanDescriber describer) {
    SpanLink link = SPANS.find(traceId, spanId);
    if (link != null) {
      link.span.describeWith(describer);
    }
  }

  private static Object @Nullable [] currentChain() {
    SpanLink link = SPANS.find(Span.current());
    return link == null ? null : link.snapshot();
  }

  private static Object @Nullable [] throwSite(Throwable exception) {
    Span span = Span.current();
    SpanContext ids = span.getSpanContext();
    if (!ids.isValid() || ids.isRemote()) {
      return SITES.findOutsideSpans(exception, ids.isValid() ? ids.getTraceId() : null);
    }
    SpanLink link = SPANS.find(span);
    return link == null ? null : SITES.find(exception, link.request());
  }
}
