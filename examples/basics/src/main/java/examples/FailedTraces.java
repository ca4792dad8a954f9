package examples;

import dev.rootcause.Reports;
import dev.rootcause.otel.FailureSpanProcessor;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.Spans;
import io.opentelemetry.exporter.logging.LoggingSpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.opentelemetry.sdk.trace.samplers.Sampler;

/** Exports a request that failed, although it was most likely not sampled. */
public final class FailedTraces {
  private FailedTraces() {}

  public static void main(String[] args) {
    SpanExporter exporter = LoggingSpanExporter.create();
    try (SdkTracerProvider tracing =
        SdkTracerProvider.builder()
            .addSpanProcessor(
                FailureSpanProcessor.wrap(BatchSpanProcessor.builder(exporter).build()))
            .setSampler(RootcauseSampler.wrap(Sampler.traceIdRatioBased(0.01)))
            .build()) {
      Spans.inSpan(tracing.get("shop").spanBuilder("parse"), () -> Integer.parseInt("two"));
    } catch (NumberFormatException e) {
      System.out.println("Fingerprint " + Reports.fingerprint(e));
    }
  }
}
