package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.io.IOException;
import java.util.List;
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

  @Test
  void samplerOff_recordsNothing() {
    start(OwnSampler.class, "rootcause.sampler=off");
    assertThat(span().isRecording()).isFalse();
  }
}
