package examples;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import org.slf4j.LoggerFactory;

public final class OwnSdk {
  private OwnSdk() {}

  public static void main(String[] args) {
    SdkTracerProvider tracing =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create()) // 1
            .setSampler(RootcauseSampler.wrap(Sampler.traceIdRatioBased(0.01))) // 2
            .build();
    RootcauseLogback.install(); // 3
    Hooks.builder().reportCreationHook(SpanCollector.create()).install(); // 4

    SpanBuilder span = tracing.get("shop").spanBuilder("charge").setAttribute("order.id", "o-9");
    try {
      Spans.inSpan(span, OwnSdk::charge);
    } catch (Report e) {
      LoggerFactory.getLogger("shop").error("Request failed", e);
    }
  }

  private static void charge() {
    throw new Report("Card declined");
  }
}
