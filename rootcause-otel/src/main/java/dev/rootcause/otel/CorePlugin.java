package dev.rootcause.otel;

import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.door.sources.FactSource;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.door.sources.Tracing;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.CurrentContext;
import dev.rootcause.otel.internal.SpanLookup;
import dev.rootcause.spi.Section;
import dev.rootcause.spi.Settings;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Answers core's questions about spans. */
final class CorePlugin {
  private CorePlugin() {}

  /** Public for ServiceLoader, but not nameable from outside. */
  public static final class Source implements FactSource, Tracing {
    /** On a logger's own thread, the id of the span that the logging call was in. */
    private static final ContextKey<String> LOGGED_IN = ContextKey.named("rootcause-logged-in");

    public Source() {}

    @Override
    public List<SpanTrace> about(Throwable exception, Request request) {
      SpanTrace own = exception instanceof SpanTraced traced ? traced.spanTrace() : null;
      SpanTrace thrown =
          own != null && !own.spans().isEmpty()
              ? own
              : TraceCapture.throwSiteOf(exception, purposeOf(request));
      return thrown != null ? List.of(thrown) : own != null ? List.of(own) : List.of();
    }

    private static SpanLookup.Purpose purposeOf(Request request) {
      if (request.usesUp()) {
        return request.has(Request.Part.ENTRY)
            ? SpanLookup.Purpose.LOGGING
            : SpanLookup.Purpose.WRAPPING;
      }
      return request.has(Request.Part.MESSAGES)
          ? SpanLookup.Purpose.PRINTING
          : SpanLookup.Purpose.NAMING;
    }

    @Override
    public List<?> around(
        Throwable logged, Request request, @Nullable String traceId, @Nullable String spanId) {
      if (SpanCollector.isOff()) {
        return List.of();
      }
      // The request has gone on since the call, so only a throw site knows which steps came before.
      Context current = CurrentContext.get();
      String late = current == null ? null : current.get(LOGGED_IN);
      if (traceId != null && spanId != null) {
        return spanId.equals(late) ? List.of() : StepFacts.of(traceId, spanId);
      }
      SpanTrace trace =
          request.has(Request.Part.UNLOGGED)
              ? TraceCapture.current()
              : TraceCapture.logged(late != null);
      List<Object> all = new ArrayList<>();
      if (!trace.isEmpty()) {
        all.add(trace);
      }
      if (!trace.isEmpty() && late == null) {
        all.addAll(StepFacts.of(trace.traceId().orElseThrow(), trace.spanId().orElseThrow()));
      }
      return all;
    }

    @Override
    public @Nullable Throwable above(Throwable logged) {
      return Bridge.ask(lookup -> lookup.recordedAbove(logged));
    }

    @Override
    public @Nullable Boolean logged(
        Throwable logged, String fingerprint, String traceId, String spanId) {
      Boolean known = Bridge.ask(lookup -> lookup.export(logged, fingerprint, traceId, spanId));
      SpanContext current = CurrentContext.span().getSpanContext();
      if (known == null && current.getTraceId().equals(traceId)) {
        return current.isSampled();
      }
      return known;
    }

    @Override
    public @Nullable Table read(Section section) {
      return section instanceof SpanTrace trace ? trace.facts() : null;
    }

    @Override
    public ReportCreationHook hook(Settings settings) {
      return SpanCollector.builder().settings(settings).build();
    }

    @Override
    public boolean isUnconfigured(ReportCreationHook hook) {
      return hook instanceof SpanCollector collector && collector.isUnconfigured;
    }

    @Override
    public void keepSteps(int count) {
      Bridge.keepSteps(count);
    }

    @Override
    public void onRecorded(BiConsumer<Throwable, String> listener) {
      Bridge.onRecorded(listener);
    }

    @Override
    public @Nullable String traceId() {
      SpanContext ids = CurrentContext.span().getSpanContext();
      return ids.isValid() ? ids.getTraceId() : null;
    }

    @Override
    public @Nullable Executor here() {
      // The ids alone, because a span or the rest of a context may hold a whole request.
      SpanContext ids = CurrentContext.span().getSpanContext();
      return ids.isValid()
          ? task ->
              Context.root().with(Span.wrap(ids)).with(LOGGED_IN, ids.getSpanId()).wrap(task).run()
          : null;
    }
  }
}
