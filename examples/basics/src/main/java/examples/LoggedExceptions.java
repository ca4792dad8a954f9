package examples;

import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.logging.Level;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One line for each logger, and a plain exception shows its request, at 1% sampling. */
public final class LoggedExceptions {
  private static final Logger log = LoggerFactory.getLogger(LoggedExceptions.class);

  private LoggedExceptions() {}

  public static void main(String[] args) {
    SdkTracerProvider tracing =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .setSampler(RootcauseSampler.wrap(Sampler.traceIdRatioBased(0.01)))
            .build();
    withLogback(tracing.get("shop"));
    withJavaUtilLogging(tracing.get("shop"));
  }

  private static void withLogback(Tracer tracer) {
    RootcauseLogback.install();

    SpanBuilder charge = tracer.spanBuilder("charge").setAttribute("order.id", "o-9");
    try {
      Spans.inSpan(charge, LoggedExceptions::charge);
    } catch (IllegalStateException e) {
      log.error("Request failed", e);
    }
  }

  private static void withJavaUtilLogging(Tracer tracer) {
    RootcauseJul.install();

    SpanBuilder charge = tracer.spanBuilder("charge").setAttribute("order.id", "o-9");
    try {
      Spans.inSpan(charge, LoggedExceptions::charge);
    } catch (IllegalStateException e) {
      java.util.logging.Logger.getLogger("shop").log(Level.SEVERE, "Request failed", e);
    }
  }

  private static void charge() {
    throw new IllegalStateException("declined");
  }
}
