package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.withStack;
import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.otel.internal.Bridge;
import io.opentelemetry.api.baggage.Baggage;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanId;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceId;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.testing.time.TestClock;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Runs one generated workload on the autoconfigured SDK, with and without us. */
class DifferentialTest {
  private static final int SEEDS = 150;

  private enum Mode {
    WITHOUT_US,
    WITH_US,
    EXPORTING_FAILURES
  }

  @Test
  void withOurAdditionsTakenOut_spansHeadersAndOutcomesAreTheSame() {
    int sampled = 0;
    int failures = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Run without = new Run(seed, Mode.WITHOUT_US, false);
      Run with = new Run(seed, Mode.WITH_US, false);
      Run exporting = new Run(seed, Mode.EXPORTING_FAILURES, false);
      for (Run run : List.of(with, exporting)) {
        assertThat(run.seen).as("seed %d", seed).isEqualTo(without.seen);
        assertThat(run.spans(true)).as("seed %d", seed).isEqualTo(without.spans(true));
      }
      assertThat(with.spans(false)).isEmpty();
      sampled += without.exported.size();

      // An exported failure is the span that sampling would have given, but for what we add.
      Map<String, SpanData> all = new HashMap<>();
      new Run(seed, Mode.WITHOUT_US, true)
          .exported.forEach(span -> all.put(span.getSpanId(), span));
      for (SpanData failed : exporting.exported) {
        SpanData model = all.get(failed.getSpanId());
        if (!exporting.sampledIds.contains(failed.getSpanId())
            && !exporting.oddIds.contains(failed.getSpanId())) {
          assertThat(text(failed, model.getEvents().size()))
              .as("seed %d", seed)
              .isEqualTo(text(model, model.getEvents().size()));
          assertThat(failed.getEvents().size())
              .isLessThanOrEqualTo(exporting.limits.getMaxNumberOfEvents());
          assertThat(failed.getAttributes().size())
              .isLessThanOrEqualTo(exporting.limits.getMaxNumberOfAttributes());
          failures++;
        }
      }
    }
    assertThat(sampled).isGreaterThan(SEEDS);
    assertThat(failures).isGreaterThan(SEEDS);
  }

  private static String text(SpanData span, int events) {
    return List.of(
            span.getName(),
            span.getTraceId(),
            span.getSpanId(),
            span.getParentSpanId(),
            span.getSpanContext().getTraceState(),
            span.getStatus(),
            span.getStartEpochNanos(),
            span.getEndEpochNanos(),
            span.getAttributes().toBuilder()
                .remove(stringKey("rootcause.export_reason"))
                .remove(stringKey("rootcause.fingerprint"))
                .build(),
            span.getEvents().stream()
                .limit(events)
                .map(
                    event ->
                        List.of(
                            event.getName(),
                            event.getEpochNanos(),
                            event.getAttributes().toBuilder().build(),
                            event.getTotalAttributeCount()))
                .toList())
        .toString();
  }

  private static final class Run {
    /** Outgoing headers, and what each request threw. */
    final List<String> seen = new ArrayList<>();

    final List<String> sampledIds = new ArrayList<>();

    /** Spans that were given an exception which the SDK alone cannot record. */
    final List<String> oddIds = new ArrayList<>();

    final List<SpanData> exported;
    final SpanLimits limits;

    private final Random random;
    private final Mode mode;
    private final OpenTelemetrySdk sdk;
    private final TestClock clock = TestClock.create(Instant.EPOCH.plusSeconds(1));

    Run(int seed, Mode mode, boolean sampleAll) {
      this.random = new Random(seed * 0x9E3779B97F4A7C15L);
      this.mode = mode;
      this.limits =
          SpanLimits.builder()
              .setMaxAttributeValueLength(pick(5, 60, Integer.MAX_VALUE))
              .setMaxNumberOfAttributes(pick(1, 2, 128))
              .setMaxNumberOfEvents(pick(0, 1, 128, 128))
              .setMaxNumberOfAttributesPerEvent(pick(1, 128))
              .build();
      InMemorySpanExporter exporter = InMemorySpanExporter.create();
      this.sdk = sdk(seed, exporter, sampleAll);
      for (int i = 0; i < 6; i++) {
        request();
      }
      sdk.getSdkTracerProvider().forceFlush().join(30, SECONDS);
      this.exported = exporter.getFinishedSpanItems();
      sdk.close();
    }

    List<String> spans(boolean sampled) {
      return exported.stream()
          .filter(span -> sampledIds.contains(span.getSpanId()) == sampled)
          .map(
              span ->
                  text(span, Integer.MAX_VALUE)
                      + List.of(
                          span.getAttributes().size(),
                          span.getTotalAttributeCount(),
                          span.getTotalRecordedEvents()))
          .toList();
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private OpenTelemetrySdk sdk(int seed, SpanExporter exporter, boolean sampleAll) {
      String sampler =
          pick(
              "always_on",
              "always_off",
              "traceidratio",
              "parentbased_traceidratio",
              "parentbased_always_off");
      boolean exports = random.nextInt(8) > 0;
      Map<String, String> properties =
          Map.of(
              "otel.traces.sampler", sampleAll ? "always_on" : sampler,
              "otel.traces.sampler.arg", "0.5",
              "otel.propagators", pick("tracecontext", "tracecontext,baggage", "baggage", "none"),
              "otel.traces.exporter", exports ? "memory" : "none",
              "otel.metrics.exporter", "none",
              "otel.logs.exporter", "none",
              "rootcause.export-failures", mode == Mode.EXPORTING_FAILURES ? "on" : "off",
              "rootcause.export-rate", "1000",
              "rootcause.export-rate-per-fingerprint", "1000");
      String scrubber = exports ? pick("none", "wrapped", "beside") : "none";
      Random ids = new Random(seed);
      return AutoConfiguredOpenTelemetrySdk.builder()
          .disableShutdownHook()
          .setComponentLoader(new Components(exporter, mode != Mode.WITHOUT_US))
          .addPropertiesCustomizer(config -> properties)
          .addSpanProcessorCustomizer(
              (batch, config) ->
                  scrubber.equals("wrapped")
                      ? SpanProcessor.composite(new Scrubber(), batch)
                      : batch)
          .addTracerProviderCustomizer(
              (provider, config) -> {
                if (scrubber.equals("beside")) {
                  provider.addSpanProcessorFirst(
                      new Scrubber() {
                        @Override
                        public void onStart(Context parent, ReadWriteSpan span) {
                          span.addEvent("started");
                        }

                        @Override
                        public boolean isStartRequired() {
                          return true;
                        }
                      });
                }
                return provider
                    .setClock(clock)
                    .setSpanLimits(limits)
                    .setIdGenerator(
                        new IdGenerator() {
                          @Override
                          public String generateSpanId() {
                            return SpanId.fromLong(ids.nextLong());
                          }

                          @Override
                          public String generateTraceId() {
                            return TraceId.fromLongs(ids.nextLong(), ids.nextLong());
                          }
                        });
              })
          .build()
          .getOpenTelemetrySdk();
    }

    private void request() {
      SpanContext caller =
          SpanContext.createFromRemoteParent(
              TraceId.fromLongs(1, random.nextLong()),
              SpanId.fromLong(7),
              pick(TraceFlags.getSampled(), TraceFlags.getDefault()),
              TraceState.builder().put("shop", "1").build());
      Context context = Context.root().with(Baggage.builder().put("user", "7").build());
      try (Scope unused = pick(context, context.with(Span.wrap(caller))).makeCurrent()) {
        Throwable thrown = catchThrowable(() -> span(0));
        seen.add(thrown == null ? "returned" : thrown.getClass().getName());
      }
    }

    private void span(int depth) {
      Span span = sdk.getTracer("shop").spanBuilder("span" + random.nextInt(9)).startSpan();
      if (span.getSpanContext().isSampled()) {
        sampledIds.add(span.getSpanContext().getSpanId());
      }
      try (Scope unused = span.makeCurrent()) {
        for (int steps = random.nextInt(6); steps > 0; steps--) {
          clock.advance(Duration.ofMillis(1));
          step(span, depth);
        }
      } catch (IllegalStateException e) {
        span.recordException(e).setStatus(StatusCode.ERROR);
        throw e;
      } finally {
        span.end();
      }
    }

    private void step(Span span, int depth) {
      switch (random.nextInt(depth < 3 ? 11 : 8)) {
        case 0 -> span.setAttribute(pick("card", "sku", "user"), "4111 1111 1111 1111");
        case 1 -> span.addEvent("step", Attributes.builder().put("a", 1).put("b", 2).build());
        case 2 -> span.recordException(failure(), Attributes.of(stringKey("retry"), "first of 3"));
        case 3 -> log(failure());
        case 4 -> log(pick(Misbehaving.values()).create());
        case 5 -> {
          Map<String, String> headers = new TreeMap<>();
          sdk.getPropagators().getTextMapPropagator().inject(Context.current(), headers, Map::put);
          seen.add(headers.toString());
        }
        case 6 -> {
          RuntimeException odd =
              pick(
                      Misbehaving.MESSAGE_THROWS,
                      Misbehaving.TO_STRING_THROWS,
                      Misbehaving.CAUSE_THROWS)
                  .create();
          odd.setStackTrace(new StackTraceElement[0]);
          oddIds.add(span.getSpanContext().getSpanId());
          seen.add("recording threw " + catchThrowable(() -> span.recordException(odd)));
        }
        case 7 -> throw failure();
        default -> span(depth + 1);
      }
    }

    private IllegalStateException failure() {
      return withStack(new IllegalStateException("failure " + random.nextInt(9)), "shop.A.a:1");
    }

    private void log(Throwable exception) {
      if (mode != Mode.WITHOUT_US) {
        Bridge.ask(lookup -> lookup.export(exception, "f", "", ""));
      }
    }
  }
}
