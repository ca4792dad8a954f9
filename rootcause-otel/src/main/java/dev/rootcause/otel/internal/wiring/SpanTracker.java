package dev.rootcause.otel.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.CurrentContext;
import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.SpanLookup;
import dev.rootcause.otel.internal.export.FailureExport;
import dev.rootcause.otel.internal.sdkaccess.AttributeReader;
import dev.rootcause.otel.internal.sdkaccess.DeferredStackTraces;
import dev.rootcause.otel.internal.sdkaccess.SdkSpanFields;
import dev.rootcause.otel.internal.sdkaccess.SdkSwitches;
import dev.rootcause.otel.internal.throwsites.Births;
import dev.rootcause.otel.internal.throwsites.ThrowSites;
import dev.rootcause.otel.internal.tracking.Ancestry;
import dev.rootcause.otel.internal.tracking.SpanIndex;
import dev.rootcause.otel.internal.tracking.Steps;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.ExceptionEventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows spans for the processor, and answers for them. There is one in a class loader, so every
 * tracer provider feeds it, and a chain may cross from one provider to another.
 */
public final class SpanTracker implements SpanLookup {
  private static final SpanIndex SPANS = new SpanIndex();
  private static final ThrowSites SITES = new ThrowSites();

  private SpanTracker() {}

  public static void publish() {
    // A class initializer that first ran on a thread out of stack would stay broken for good.
    AttributeReader.of(Attributes.empty());
    SITES.recordedAbove(new Throwable(), SpanContext.getInvalid());
    Bridge.publish(new SpanTracker());
    Bridge.keepSteps(SdkSwitches.steps());
  }

  public static void started(ReadableSpan span, Context parent, Object owner) {
    try {
      // A second link for the same span would hide the first one's mark.
      if (!FailureExport.isInUse() || !SPANS.isRunning(span)) {
        SPANS.start(span, Span.fromContext(parent), owner);
      }
      if (span.getKind() == SpanKind.SERVER || span.getKind() == SpanKind.CONSUMER) {
        Births.forget();
      }
      // Nobody reads the events of a sampled span either, if no processor but ours gets it.
      if (!span.getSpanContext().isSampled()
          || (!(owner instanceof FailureProcessor) && SdkSpanFields.processorOf(span) == owner)) {
        DeferredStackTraces.useIn(span);
      }
    } catch (Throwable e) {
      // The span must start all the same. Its descendants will show a gap.
    }
  }

  public static void ended(ReadableSpan span) {
    try {
      SpanData data = span.toSpanData();
      Ancestry link = SPANS.end(span, data);
      if (link != null) {
        List<EventData> events = data.getEvents();
        if (data.getTotalRecordedEvents() > events.size()) {
          link.noteLostEvents();
        }
        Throwable failing = link.span.failing;
        if (failing != null) {
          link.span.failing = null;
        }
        List<Throwable> recorded = events.isEmpty() ? List.of() : exceptionsIn(events);
        recorded = recorded.isEmpty() && failing != null ? List.of(failing) : recorded;
        SITES.ended(link, recorded);
        link.span.failed |= !recorded.isEmpty();
        if (link.span.export != null) {
          FailureExport.ended(link, data, recorded);
        }
        link.finish();
        for (Throwable exception : recorded) {
          Bridge.recorded(exception, data.getTraceId());
        }
      }
    } catch (Throwable e) {
      // This runs in a finally block, where throwing would replace the application's own error.
    } finally {
      // The slot of a collected span may go to another at any moment.
      Reference.reachabilityFence(span);
    }
  }

  private static List<Throwable> exceptionsIn(List<EventData> events) {
    List<Throwable> exceptions = new ArrayList<>(1);
    for (EventData event : events) {
      if (event instanceof ExceptionEventData thrown) {
        exceptions.add(thrown.getException());
      }
    }
    return exceptions;
  }

  /** Lets go of what a processor has learnt of ended spans. */
  public static void shutDown(Object owner) {
    SPANS.releaseAllOf(owner);
    SITES.releaseAllOf(owner);
  }

  @Override
  public void describeRunning(
      String traceId,
      String spanId,
      Function<Map<String, Object>, @Nullable String> describer,
      Set<String> hiddenOnceEnded,
      @Nullable String query) {
    Ancestry link = SPANS.find(traceId, spanId);
    if (link != null) {
      link.span.describeWith(describer, hiddenOnceEnded, query);
    }
  }

  static @Nullable Ancestry find(SpanContext ids) {
    return SPANS.find(ids.getTraceId(), ids.getSpanId());
  }

  private static boolean isRunning(SpanContext ids) {
    Ancestry link = find(ids);
    return link != null && !link.span.hasEnded();
  }

  @Override
  public void failing(String traceId, String spanId, Throwable exception) {
    Ancestry link = SPANS.find(traceId, spanId);
    if (link != null && !link.span.hasEnded()) {
      link.span.failing = exception;
    }
  }

  @Override
  public @Nullable Boolean export(
      Throwable logged, String fingerprint, String traceId, String spanId) {
    Ancestry current = SPANS.find(CurrentContext.span());
    Ancestry shown = SPANS.find(traceId, spanId);
    if (current != null && current.span.export != null && !current.span.hasEnded()) {
      FailureExport.logged(current, logged, fingerprint);
    }
    return shown == null ? null : shown.span.ids.isSampled() || FailureExport.reaches(shown);
  }

  /** The span that would be current without this processor's, or null if it is not one of them. */
  static @Nullable SpanContext callerOf(Span span, Object owner) {
    Ancestry link = SPANS.find(span);
    if (link == null || (link.span.owner != owner && link.span.owner != SPANS)) {
      return null;
    }
    Ancestry other = link.parent;
    while (other != null && other.span.owner == owner) {
      other = other.parent;
    }
    return other != null ? other.span.ids : link.aboveRoot;
  }

  @Override
  public @Nullable SpanChain current() {
    Ancestry link = SPANS.find(CurrentContext.span());
    return link == null ? null : link.snapshot();
  }

  @Override
  public @Nullable SpanChain thrownIn(Throwable exception, Purpose purpose) {
    SpanContext asking = CurrentContext.span().getSpanContext();
    SpanChain site = SITES.find(exception, asking, purpose);
    SpanContext birth =
        purpose == Purpose.LOGGING ? Births.take(exception, SpanTracker::isRunning) : null;
    boolean standsIn =
        birth != null && site == null && !asking.isValid() && SITES.isUnknown(exception);
    Ancestry link = standsIn ? find(requireNonNull(birth)) : null;
    return link == null ? site : link.snapshot();
  }

  @Override
  public @Nullable List<Step> steps(String traceId, String spanId) {
    Ancestry link = SPANS.find(traceId, spanId);
    return link == null ? null : link.steps().stream().map(Steps.Taken::read).toList();
  }

  @Override
  public @Nullable Throwable recordedAbove(Throwable exception) {
    return SITES.recordedAbove(exception, CurrentContext.span().getSpanContext());
  }
}
