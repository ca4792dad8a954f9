package examples;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.StackTrace;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.otel.Spans;
import dev.rootcause.render.Style;
import io.opentelemetry.api.trace.Tracer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** With no hook, a report holds what is attached by hand. */
public final class ManualAttachment {
  private ManualAttachment() {}

  public static void main(String[] args) {
    Tracer tracer = Tracing.tracer();
    List<String> rows = List.of("sku,items", "A-113,two");
    StackTrace scheduled = StackTrace.capture();
    try {
      Spans.inSpan(tracer.spanBuilder("import"), () -> load(rows, scheduled));
    } catch (Report e) {
      System.out.println(Reports.render(e, Style.ASCII));
      System.out.println(Reports.render(e, Style.UNICODE.withoutValues()));
      System.out.println("Retry after " + e.find(Duration.class).orElseThrow());
    }
  }

  private static void load(List<String> rows, StackTrace scheduled) {
    throw new Report("Import failed")
        .attach("file", Path.of("stock.csv"))
        .attach("rows", Attachment.lazy(rows::size))
        .attach(Attachment.note("Nothing was saved"))
        .attach(Attachment.suggestion("Write numbers as digits"))
        .attach(Attachment.hidden(Duration.ofSeconds(30)))
        .attach("scheduled", scheduled)
        .attach(SpanTrace.capture());
  }
}
