package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.SpanTrace.Status;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoConfigurationTest {
  @ParameterizedTest
  @CsvSource({
    "unrelated,off,CAPTURED",
    "rootcause.sampler,false,NOT_SAMPLED",
    "rootcause.processor,' Off',PROCESSOR_NOT_INSTALLED"
  })
  void theJarAlone_addsBothUnlessSwitchedOff(String property, String value, Status status) {
    Map<String, String> properties =
        Map.of(
            property,
            value,
            "otel.traces.sampler",
            "always_off",
            "otel.traces.exporter",
            "none",
            "otel.metrics.exporter",
            "none",
            "otel.logs.exporter",
            "none");
    try (OpenTelemetrySdk sdk =
        AutoConfiguredOpenTelemetrySdk.builder()
            .disableShutdownHook()
            .addPropertiesSupplier(() -> properties)
            // A provider with no processor at all makes no spans.
            .addTracerProviderCustomizer(
                (provider, config) ->
                    provider.addSpanProcessor(
                        SimpleSpanProcessor.create(InMemorySpanExporter.create())))
            .build()
            .getOpenTelemetrySdk()) {
      SpanTrace trace = Spans.inSpan(sdk.getTracer("test").spanBuilder("a"), SpanTrace::capture);
      assertThat(trace.status()).isEqualTo(status);
    }
  }
}
