package dev.rootcause.otel;

import dev.rootcause.Redaction;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.otel.internal.AgentCrossing;
import dev.rootcause.otel.internal.Lookups;
import dev.rootcause.otel.internal.SpanLookup;
import dev.rootcause.spi.Section;
import dev.rootcause.spi.Settings;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers core's questions about spans. */
final class CorePlugin {
  private CorePlugin() {}

  /** Public for ServiceLoader, but not nameable from outside. */
  public static final class Source implements SpanSource {
    public Source() {}

    @Override
    public List<Section> attachmentsOf(Throwable exception) {
      Section trace = thrownIn(exception, Occasion.PRINTING);
      return trace == null ? List.of() : List.of(trace);
    }

    @Override
    public @Nullable Section thrownIn(Throwable exception, Occasion occasion) {
      SpanTrace own = exception instanceof SpanTraced traced ? traced.spanTrace() : null;
      if (own != null && !own.spans().isEmpty()) {
        return own;
      }
      SpanTrace thrown =
          TraceCapture.throwSiteOf(exception, SpanLookup.Purpose.valueOf(occasion.name()));
      return thrown != null ? thrown : own;
    }

    @Override
    public @Nullable Section loggedIn() {
      SpanTrace trace = SpanCollector.isOff() ? null : TraceCapture.current(SpanTrace.Place.LOGGED);
      return trace == null || trace.isEmpty() ? null : trace;
    }

    @Override
    public @Nullable Throwable recordedAbove(Throwable exception) {
      return Lookups.ask(lookup -> lookup.recordedAbove(exception));
    }

    @Override
    public void describeRunning(
        String traceId,
        String spanId,
        Function<Map<String, Object>, @Nullable String> describer,
        Set<String> hiddenOnceEnded) {
      Lookups.ask(
          lookup -> {
            lookup.describeRunning(traceId, spanId, describer, hiddenOnceEnded);
            return true;
          });
    }

    @Override
    public @Nullable List<String> describe(
        Section section, Map<String, Object> said, int width, int valueLength, boolean hints) {
      return section instanceof SpanTrace trace
          ? TraceText.withoutRepeats(trace, said, width, valueLength, hints)
          : null;
    }

    @Override
    public ReportCreationHook hook(Settings settings) {
      return SpanCollector.builder().settings(settings).build();
    }

    @Override
    public void failing(String traceId, String spanId, Throwable exception) {
      Lookups.ask(
          lookup -> {
            lookup.failing(traceId, spanId, exception);
            return true;
          });
    }

    @Override
    public void redactForApplication() {
      Redaction redaction = Redaction.current();
      AgentCrossing.beforeCrossing(
          chain ->
              chain.withAttributes(
                  all -> all.replace((key, value) -> TraceCapture.redact(redaction, key, value))));
    }

    @Override
    public boolean exportsFailures() {
      return Lookups.ask(lookup -> lookup.exportsFailures() ? true : null) != null;
    }

    @Override
    public @Nullable Boolean export(
        Throwable logged, String fingerprint, String traceId, String spanId) {
      Boolean known = Lookups.ask(lookup -> lookup.export(logged, fingerprint, traceId, spanId));
      SpanContext current = Span.current().getSpanContext();
      if (known == null && current.getTraceId().equals(traceId)) {
        return current.isSampled();
      }
      return known;
    }
  }
}
