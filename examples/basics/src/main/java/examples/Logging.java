package examples;

import dev.rootcause.Hooks;
import dev.rootcause.LogEvents;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.SpanEventHook;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One report through a plain logging call, through the SLF4J helper, and as JSON. */
public final class Logging {
  private static final Logger log = LoggerFactory.getLogger(Logging.class);

  private Logging() {}

  public static void main(String[] args) {
    Hooks.builder()
        .reportCreationHook(SpanCollector.create())
        .reportCreationHook(SpanEventHook.create())
        .install();
    SpanBuilder span = Tracing.tracer().spanBuilder("charge").setAttribute("user.id", 42);
    Report e = Spans.inSpan(span, () -> new Report("Card declined"));
    e.attach("order", "o-9").attach("apiKey", "sk-123");

    log.error("Request failed", e);
    LogEvents.withReport(log.atError(), e).log("Request failed");
    LogEvents.withFields(log.atError(), e).log("Request failed");
    System.out.println(Reports.toJson(e));
  }
}
