package examples;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;

/** The tracer that the examples share. */
final class Tracing {
  private Tracing() {}

  static Tracer tracer() {
    return SdkTracerProvider.builder()
        .addSpanProcessor(RootcauseSpanProcessor.create())
        .build()
        .get("examples");
  }
}
