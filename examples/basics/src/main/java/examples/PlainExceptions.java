package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanInfo;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An exception that knows nothing of this library shows the spans where it was thrown. */
public final class PlainExceptions {
  private static final Tracer tracer = Tracing.tracer();

  private PlainExceptions() {}

  public static void main(String[] args) {
    try {
      Spans.inSpan(tracer.spanBuilder("request").setAttribute("user.id", 42), () -> parse("two"));
    } catch (NumberFormatException e) {
      Reports.print(e);
      List<SpanInfo> spans = SpanTrace.of(e).orElseThrow().spans();
      System.out.println("Thrown in " + spans.get(0).name());
    }

    Spans.inSpan(tracer.spanBuilder("batch"), () -> wrap());
  }

  private static int parse(String text) {
    SpanBuilder span = tracer.spanBuilder("parse").setAttribute("text", text);
    return Spans.inSpan(span, () -> Integer.parseInt(text));
  }

  private static void wrap() {
    try {
      Spans.inCurrentSpan(() -> Files.size(Path.of("no-such-prices.csv")));
    } catch (Report e) {
      System.out.println(Reports.toLine(e));
    }
  }
}
