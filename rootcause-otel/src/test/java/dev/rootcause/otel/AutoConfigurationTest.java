package dev.rootcause.otel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.SpanTrace.Status;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdkBuilder;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.DeclarativeConfiguration;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoConfigurationTest {
  @ParameterizedTest
  @CsvSource({
    "unrelated,off,CAPTURED",
    "rootcause.sampler,false,NOT_SAMPLED",
    "rootcause.sampler,\"OFF\",NOT_SAMPLED",
    "rootcause.sampler,'''False''',NOT_SAMPLED",
    "rootcause.sampler,\"\",CAPTURED",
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

  private static AutoConfiguredOpenTelemetrySdkBuilder withoutExporters(String sampler) {
    return AutoConfiguredOpenTelemetrySdk.builder()
        .disableShutdownHook()
        .addPropertiesSupplier(
            () ->
                Map.of(
                    "otel.traces.sampler",
                    sampler,
                    "otel.traces.exporter",
                    "none",
                    "otel.metrics.exporter",
                    "none",
                    "otel.logs.exporter",
                    "none"));
  }

  @Test
  void asTheOnlyProcessor_itChangesNoOutgoingHeader() {
    SpanContext caller =
        SpanContext.createFromRemoteParent(
            "4bf92f3577b34da6a3ce929d0e0e4736",
            "00f067aa0ba902b7",
            TraceFlags.getSampled(),
            TraceState.getDefault());
    try (OpenTelemetrySdk sdk =
        withoutExporters("parentbased_always_on").build().getOpenTelemetrySdk()) {
      Function<SpanContext, Map<String, String>> headers =
          parent ->
              Spans.inSpan(
                  sdk.getTracer("test")
                      .spanBuilder("a")
                      .setParent(Context.root().with(Span.wrap(parent))),
                  () -> {
                    Map<String, String> sent = new HashMap<>();
                    sdk.getPropagators()
                        .getTextMapPropagator()
                        .inject(Context.current(), sent, Map::put);
                    assertThat(Traced.names(SpanTrace.capture())).containsExactly("a");
                    return sent;
                  });

      assertThat(headers.apply(SpanContext.getInvalid())).isEmpty();
      assertThat(headers.apply(caller))
          .isEqualTo(
              Map.of("traceparent", "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01"));
    }
  }

  @ParameterizedTest
  @CsvSource({"on,1", "TRUE,1", "\"on\",1", "' ''True'' ',1", "\"off\",0", "\"\",0", "perhaps,0"})
  void exportFailures_isReadAsPeopleTypeIt(String typed, int wrapped) {
    String warnings =
        warningsOf(
            () -> {
              try (OpenTelemetrySdk sdk =
                  withoutExporters("always_off")
                      .addPropertiesCustomizer(
                          config ->
                              Map.of(
                                  "rootcause.export-failures", typed,
                                  "rootcause.export-rate", "\"5\"",
                                  "otel.traces.exporter", "memory"))
                      .setComponentLoader(new Components(InMemorySpanExporter.create(), true))
                      .build()
                      .getOpenTelemetrySdk()) {
                assertThat(sdk.toString().contains("FailureSpanProcessor")).isEqualTo(wrapped == 1);
              }
            });

    assertThat(warnings.isEmpty()).isEqualTo(!typed.equals("perhaps"));
  }

  @Test
  void processorThatALaterCustomizerAdds_getsItsSpansAndItsHeaders() {
    InMemorySpanExporter exporter = InMemorySpanExporter.create();
    AutoConfiguredOpenTelemetrySdkBuilder auto = withoutExporters("always_on");
    // This runs after every provider's customize(), so what it registers comes after ours.
    auto.addPropertiesCustomizer(
        config -> {
          auto.addTracerProviderCustomizer(
              (provider, same) -> provider.addSpanProcessor(SimpleSpanProcessor.create(exporter)));
          return Map.of();
        });
    try (OpenTelemetrySdk sdk = auto.build().getOpenTelemetrySdk()) {
      Span span = sdk.getTracer("test").spanBuilder("a").startSpan();
      span.end();

      assertThat(exporter.getFinishedSpanItems()).hasSize(1);
      assertThat(headersOf(sdk, span))
          .singleElement()
          .asString()
          .contains(span.getSpanContext().getSpanId());
    }
  }

  @Test
  void asTheOnlyProcessor_itLeavesAnotherProvidersSpansInTheHeaders() {
    Span other = new Traced().span("other").startSpan();
    try (OpenTelemetrySdk sdk =
        withoutExporters("always_on")
            .addPropertiesCustomizer(
                config -> Map.of("otel.propagators", "tracecontext,tracecontext"))
            .build()
            .getOpenTelemetrySdk()) {
      Span ours =
          sdk.getTracer("test").spanBuilder("a").setParent(Context.root().with(other)).startSpan();

      assertThat(headersOf(sdk, ours))
          .isEqualTo(headersOf(sdk, other))
          .singleElement()
          .asString()
          .contains(other.getSpanContext().getSpanId());
    }
  }

  private static List<String> headersOf(OpenTelemetrySdk sdk, Span span) {
    List<String> sent = new ArrayList<>();
    sdk.getPropagators()
        .getTextMapPropagator()
        .inject(Context.root().with(span), sent, (list, name, value) -> list.add(value));
    return sent;
  }

  private static String warningsOf(Runnable body) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(out, new SimpleFormatter());
    java.util.logging.Logger log = java.util.logging.Logger.getLogger("dev.rootcause");
    log.addHandler(handler);
    try {
      body.run();
    } finally {
      log.removeHandler(handler);
      handler.close();
    }
    return out.toString(UTF_8);
  }

  @Test
  void processorThatExportsUnsampledSpans_makesTheSamplerStandBackOrWarn() {
    InMemorySpanExporter exporter = InMemorySpanExporter.create();
    SpanProcessor all = SimpleSpanProcessor.builder(exporter).setExportUnsampledSpans(true).build();

    String automatic =
        warningsOf(
            () ->
                withoutExporters("always_off")
                    .addTracerProviderCustomizer(
                        (provider, config) -> provider.addSpanProcessor(all))
                    .build()
                    .getOpenTelemetrySdk()
                    .getTracer("test")
                    .spanBuilder("a")
                    .startSpan()
                    .end());
    assertThat(exporter.getFinishedSpanItems()).isEmpty();
    String byHand =
        warningsOf(
            () ->
                SdkTracerProvider.builder()
                    .addSpanProcessor(RootcauseSpanProcessor.create())
                    .addSpanProcessor(all)
                    .setSampler(RootcauseSampler.wrap(Sampler.alwaysOff()))
                    .build()
                    .get("test")
                    .spanBuilder("a")
                    .startSpan()
                    .end());

    assertThat(automatic).contains("does not record them");
    assertThat(byHand).contains("exports every span");
  }

  @Test
  void configurationFile_mayNestASampler() {
    String yaml =
        """
        file_format: "1.2"
        tracer_provider:
          sampler:
            rootcause:
              root:
                trace_id_ratio_based:
                  ratio: 0.25
        """;

    try (OpenTelemetrySdk sdk =
        DeclarativeConfiguration.parseAndCreate(new ByteArrayInputStream(yaml.getBytes(UTF_8)))
            .getSdk()) {
      assertThat(sdk.getSdkTracerProvider().getSampler().getDescription())
          .matches("RootcauseSampler\\{TraceIdRatioBased\\{0.250*}}");
    }
  }

  @Test
  void exportFailures_isFoundUnderAnotherSpelling() {
    try (OpenTelemetrySdk sdk =
        withoutExporters("always_off")
            .addPropertiesCustomizer(
                config ->
                    Map.of("rootcause.exportFailures", "on", "otel.traces.exporter", "memory"))
            .setComponentLoader(new Components(InMemorySpanExporter.create(), true))
            .build()
            .getOpenTelemetrySdk()) {
      assertThat(sdk.toString()).contains("FailureSpanProcessor");
    }
  }
}
