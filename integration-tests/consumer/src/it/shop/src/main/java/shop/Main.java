package shop;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.diagnostics.CallTree;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/** A user's program. It sees the library only through the installed jars. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Tracer tracer =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .build()
            .get("shop");
    Hooks.builder().reportCreationHook(SpanCollector.create()).install();
    Spans.inSpan(tracer.spanBuilder("request").setAttribute("user.id", 42), () -> serve(tracer));
    System.out.println(CallTree.root(() -> CallTree.leaf()));
    System.out.println(
        "Modules: "
            + Stream.of(Report.class, SpanTrace.class, CallTree.class)
                .map(type -> type.getModule().getName())
                .toList());
  }

  private static void serve(Tracer tracer) {
    try {
      Spans.inSpan(tracer.spanBuilder("parse"), () -> Integer.parseInt("two"));
    } catch (NumberFormatException e) {
      LoggerFactory.getLogger(Main.class).error("failed", new Report("Bad quantity", e));
      LogManager.getLogger(Main.class).error("failed in Log4j", e);
    }
  }
}
