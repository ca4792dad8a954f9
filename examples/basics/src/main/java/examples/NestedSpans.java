package examples;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.Tracer;

/** With the hook installed, each report gets the spans that were open when it was made. */
public final class NestedSpans {
  private static final Tracer tracer = Tracing.tracer();

  private NestedSpans() {}

  public static void main(String[] args) {
    Hooks.builder().reportCreationHook(SpanCollector.create()).install();
    try {
      Spans.inSpan(tracer.spanBuilder("request").setAttribute("user.id", 42), () -> profile());
    } catch (Report e) {
      Reports.print(e);
    }
  }

  private static void profile() {
    try {
      Spans.inSpan(tracer.spanBuilder("query").setAttribute("table", "users"), () -> query());
    } catch (Report e) {
      throw e.context("Cannot show the profile");
    }
  }

  private static void query() {
    throw new Report("No such user");
  }
}
