package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.testing.JsonLine;
import io.micrometer.observation.Observation;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;

class SamplerTest extends AppTest {
  static final class Dial implements Sampler {
    volatile boolean on;

    @Override
    public SamplingResult shouldSample(
        Context parent, String id, String name, SpanKind kind, Attributes all, List<LinkData> to) {
      return on ? SamplingResult.recordAndSample() : SamplingResult.drop();
    }

    @Override
    public String getDescription() {
      return "dial";
    }
  }

  static class OwnSampler {
    @Bean
    Dial dial() {
      return new Dial();
    }

    @Bean
    Runnable turnUp(Dial dial) {
      return () -> dial.on = true;
    }
  }

  private Span span() {
    return app.getBean(Tracer.class).spanBuilder("x").startSpan();
  }

  @Test
  void ownSampler_keepsItsClassAndDecidesWhatIsSampled() throws IOException {
    start(OwnSampler.class);
    assertThat(app.getBean(Sampler.class)).isInstanceOf(Dial.class);
    assertThat(span().getSpanContext().isSampled()).isFalse();
    logInASpan();
    assertThat(log()).contains("at span pay{order.id=\"o-9\"}");

    app.getBean("turnUp", Runnable.class).run();
    assertThat(span().getSpanContext().isSampled()).isTrue();
  }

  static class OwnProvider {
    @Bean
    Sampler sampler() {
      return new Dial();
    }

    @Bean
    SdkTracerProvider provider(Sampler sampler, RootcauseSpanProcessor processor) {
      return SdkTracerProvider.builder().setSampler(sampler).addSpanProcessor(processor).build();
    }
  }

  @Test
  void handMadeProvider_recordsUnsampledRequestsToo() {
    start(OwnProvider.class);

    assertThat(span().isRecording()).isTrue();
  }

  @Test
  void exportingUnsampledSpans_makesTheSamplerStandBack() throws IOException {
    start(Plain.class, "management.opentelemetry.tracing.export.include-unsampled=true");

    assertThat(span().isRecording()).isFalse();
    assertThat(log()).contains("would export every span");
  }

  static class Exporting {
    @Bean
    InMemorySpanExporter exporter() {
      return InMemorySpanExporter.create();
    }
  }

  @Test
  void exportFailures_exportsTheFailingPathAlone() throws IOException {
    start(
        Exporting.class, "rootcause.export-failures=on", "logging.structured.format.file=logstash");

    span().end();
    Observation.createNotStarted("request", registry()).observe(this::logInASpan);

    app.getBean(BatchSpanProcessor.class).forceFlush().join(30, TimeUnit.SECONDS);
    assertThat(app.getBean(InMemorySpanExporter.class).getFinishedSpanItems())
        .map(SpanData::getName)
        .containsExactly("pay", "request");
    assertThat(JsonLine.last(log())).containsEntry("rootcause.trace_exported", true);
  }

  @Test
  void failedSpanWithNoRoomForOurAttribute_isExported() {
    start(Exporting.class, "rootcause.export-failures=on");
    Span full = span();
    for (int i = 0; i < 128; i++) {
      full.setAttribute("a" + i, i);
    }
    full.setStatus(StatusCode.ERROR).end();

    assertThat(exportedOfFailures(0)).isEqualTo(1);
  }

  @Test
  void malformedExportRate_doesNotStopTheApplication() {
    start(Exporting.class, "rootcause.export-failures=on", "rootcause.export-rate=fast");
    assertThat(exportedOfFailures(1)).isEqualTo(1);
  }

  @Test
  void exportRate_isReadFromTheEnvironment() {
    start(
        Exporting.class,
        "rootcause.export-failures=on",
        "rootcause.exportRatePerFingerprint=0.00001");
    assertThat(exportedOfFailures(5)).isEqualTo(1);
  }

  private int exportedOfFailures(int count) {
    for (int i = 0; i < count; i++) {
      span().setStatus(StatusCode.ERROR).end();
    }
    app.getBean(BatchSpanProcessor.class).forceFlush().join(30, TimeUnit.SECONDS);
    return app.getBean(InMemorySpanExporter.class).getFinishedSpanItems().size();
  }

  @Test
  void samplerOff_recordsNothing() {
    start(OwnSampler.class, "rootcause.sampler=off");
    assertThat(span().isRecording()).isFalse();
  }
}
