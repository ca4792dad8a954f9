package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  @RegisterExtension final Traced traced = new Traced();

  private record Run(int wholeChains, List<Map<String, String>> headers, List<String> exported) {}

  private record Seeded(Random random) implements IdGenerator {
    @Override
    public String generateSpanId() {
      return "%016x".formatted(random.nextLong());
    }

    @Override
    public String generateTraceId() {
      return generateSpanId() + generateSpanId();
    }
  }

  /** Serves 2,000 requests, whose ids depend on the seed alone. */
  private Run serve(Sampler sampler, long seed) {
    InMemorySpanExporter exporter = InMemorySpanExporter.create();
    try (SdkTracerProvider provider =
        SdkTracerProvider.builder()
            .setIdGenerator(new Seeded(new Random(seed)))
            .setSampler(sampler)
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .addSpanProcessor(SimpleSpanProcessor.create(exporter))
            .addSpanProcessor(BatchSpanProcessor.builder(exporter).build())
            .build()) {
      traced.tracer = provider.get("test");
      List<Map<String, String>> headers = new ArrayList<>();
      int whole = 0;
      for (int i = 0; i < 2_000; i++) {
        Map<String, String> outgoing = new HashMap<>();
        SpanTrace trace =
            traced.in(
                "a/b/c",
                () -> {
                  W3CTraceContextPropagator.getInstance()
                      .inject(Context.current(), outgoing, Map::put);
                  return SpanTrace.capture();
                });
        headers.add(outgoing);
        whole += names(trace).equals(List.of("c", "b", "a")) ? 1 : 0;
      }
      provider.forceFlush().join(30, TimeUnit.SECONDS);
      return new Run(
          whole,
          headers,
          exporter.getFinishedSpanItems().stream().map(SpanData::getSpanId).sorted().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0})
  void wrap_givesEveryChainAndChangesNothingThatLeaves(double ratio) {
    Sampler sampler = Sampler.parentBased(Sampler.traceIdRatioBased(ratio));
    long seed = Double.doubleToLongBits(ratio) >> 32;
    Run plain = serve(sampler, seed);
    Run wrapped = serve(RootcauseSampler.wrap(sampler), seed);
    assertThat(plain.wholeChains()).isBetween((int) (1_000 * ratio), (int) (4_000 * ratio));
    assertThat(wrapped.wholeChains()).isEqualTo(2_000);
    assertThat(wrapped.exported()).hasSize(6 * plain.wholeChains()).isEqualTo(plain.exported());
    assertThat(wrapped.headers()).isEqualTo(plain.headers());
  }

  private static final class Annotating implements Sampler, SamplingResult {
    @Override
    public SamplingResult shouldSample(
        Context parent,
        String traceId,
        String name,
        SpanKind kind,
        Attributes attributes,
        List<LinkData> links) {
      return this;
    }

    @Override
    public String getDescription() {
      return "annotating";
    }

    @Override
    public SamplingDecision getDecision() {
      return SamplingDecision.DROP;
    }

    @Override
    public Attributes getAttributes() {
      return Attributes.builder().put("rule", "health").build();
    }

    @Override
    public TraceState getUpdatedTraceState(TraceState parent) {
      return parent.toBuilder().put("vendor", "v1").build();
    }
  }

  @Test
  void wrap_keepsTheDelegatesAttributesAndTraceState() {
    Sampler wrapped = RootcauseSampler.wrap(new Annotating());
    Span span = traced.tracer(wrapped).spanBuilder("a").startSpan();
    assertThat(span.getSpanContext().isSampled()).isFalse();
    assertThat(span.getSpanContext().getTraceState().asMap())
        .containsExactly(entry("vendor", "v1"));
    assertThat(Traced.captureIn(span).lines(true)).containsExactly("a{rule=\"health\"}");
    assertThat(RootcauseSampler.wrap(wrapped)).isSameAs(wrapped);
  }

  @Test
  void unsampledSpan_printsAnExceptionOnlyWhenItsEventIsReadAndThenAsTheSdkDoes() {
    AtomicInteger reads = new AtomicInteger();
    Throwable failure =
        new IllegalStateException("m".repeat(400)) {
          @Override
          public String getMessage() {
            reads.incrementAndGet();
            return super.getMessage();
          }
        };
    Function<Sampler, ReadableSpan> record =
        sampler ->
            (ReadableSpan)
                SdkTracerProvider.builder()
                    .addSpanProcessor(RootcauseSpanProcessor.create())
                    .setSampler(sampler)
                    .setSpanLimits(
                        io.opentelemetry.sdk.trace.SpanLimits.builder()
                            .setMaxAttributeValueLength(300)
                            .build())
                    .build()
                    .get("test")
                    .spanBuilder("a")
                    .startSpan()
                    .addEvent("before")
                    .recordException(
                        failure, Attributes.builder().put("exception.type", "own").build());

    ReadableSpan unsampled = record.apply(RootcauseSampler.wrap(Sampler.alwaysOff()));
    assertThat(reads).hasValue(0);

    var deferred = unsampled.toSpanData().getEvents().get(1);
    var eager = record.apply(Sampler.alwaysOn()).toSpanData().getEvents().get(1);
    assertThat(deferred.getAttributes().asMap())
        .hasSize(3)
        .isEqualTo(Map.copyOf(eager.getAttributes().asMap()));
    assertThat(deferred.getDroppedAttributesCount()).isZero();
  }
}
