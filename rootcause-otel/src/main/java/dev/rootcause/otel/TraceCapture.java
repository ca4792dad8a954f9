package dev.rootcause.otel;

import dev.rootcause.Redaction;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.otel.internal.AttributeValues;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.CurrentContext;
import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.SpanLookup;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes redacted span traces from what the SDK's side knows. */
final class TraceCapture {
  private TraceCapture() {}

  static SpanTrace current() {
    return current(null, false);
  }

  /** After the logging call, a span that has ended may well have been running at the call. */
  static SpanTrace logged(boolean isLate) {
    return current(SpanTrace.Place.LOGGED, isLate);
  }

  private static SpanTrace current(SpanTrace.@Nullable Place place, boolean isLate) {
    try {
      SpanChain chain = Bridge.ask(SpanLookup::current);
      return chain != null ? redacted(chain, place, isLate) : explain(CurrentContext.span());
    } catch (Throwable e) {
      return SpanTrace.NO_SPAN;
    }
  }

  static @Nullable SpanTrace throwSiteOf(Throwable exception, SpanLookup.Purpose purpose) {
    SpanChain chain = Bridge.ask(lookup -> lookup.thrownIn(exception, purpose));
    if (chain == null || SpanCollector.isOff()) {
      return null;
    }
    return redacted(
        chain, chain.approximate() ? SpanTrace.Place.PASSED : SpanTrace.Place.THROWN, false);
  }

  private static SpanTrace explain(Span span) {
    SpanContext ids = span.getSpanContext();
    if (!ids.isValid()) {
      return SpanTrace.NO_SPAN;
    }
    if (ids.isRemote()) {
      String id = ids.getSpanId();
      return new SpanTrace(
          SpanTrace.Status.CAPTURED, ids.getTraceId(), id, new SpanInfo[0], 0, false, id, null);
    }
    SpanTrace.Status status;
    if (Bridge.isUnreachable(span)) {
      status = SpanTrace.Status.AGENT_EXTENSION_MISSING;
    } else if (ids.isSampled() || span.isRecording()) {
      status = SpanTrace.Status.PROCESSOR_NOT_INSTALLED;
    } else {
      status = SpanTrace.Status.NOT_SAMPLED;
    }
    return new SpanTrace(status, ids.getTraceId(), ids.getSpanId());
  }

  private static SpanTrace redacted(
      SpanChain chain, SpanTrace.@Nullable Place place, boolean isLate) {
    BiFunction<String, Object, @Nullable Object> rule = Redaction.current()::apply;
    SpanInfo[] spans = new SpanInfo[chain.spans().size()];
    for (int i = 0; i < spans.length; i++) {
      SpanChain.Member span = chain.spans().get(i);
      AttributeValues attributes = span.attributes();
      spans[i] =
          new SpanInfo(
              OutputDoor.scrub(span.name()),
              span.id(),
              span.kind(),
              attributes == null ? null : attributes.withoutEnd().redact(rule),
              attributes == null || isLate ? 0 : attributes.endedMillisEarlier());
    }
    return new SpanTrace(
        SpanTrace.Status.CAPTURED,
        chain.traceId(),
        chain.innermostId(),
        spans,
        chain.omitted(),
        chain.gap(),
        chain.remoteParentId(),
        place);
  }
}
