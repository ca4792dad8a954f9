package depot;

import dev.rootcause.Hooks;
import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.slf4j.LoggerFactory;

/** A user's program with no logging configuration. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Both loggers then write to one stream, in order.
    System.setErr(System.out);
    RootcauseLogback.install();
    RootcauseLogback.install();
    RootcauseJul.install();
    Tracer tracer =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .build()
            .get("depot");
    Hooks.builder().reportCreationHook(SpanCollector.create()).install();
    Spans.inSpan(
        tracer.spanBuilder("restock"),
        () -> {
          LoggerFactory.getLogger("depot").error("failed in Logback", new IllegalStateException());
          Logger.getLogger("depot").log(Level.SEVERE, "failed in JUL", new IllegalStateException());
        });
  }
}
