package examples;

import dev.rootcause.Report;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import org.slf4j.LoggerFactory;

/** Under the agent, its one log entry has each of the usual kinds of line. */
public final class Entry {
  private static final Tracer TRACER = Tracing.tracer();

  private Entry() {}

  public static void main(String[] args) {
    SpanBuilder request = TRACER.spanBuilder("POST /checkout").setAttribute("user.id", "u-42");
    Spans.inSpan(request, Entry::checkout);
  }

  private static void checkout() {
    TRACER.spanBuilder("SELECT stock").setAttribute("sku", "A-113").startSpan().end();
    try {
      reserve(5, 2);
    } catch (Report e) {
      LoggerFactory.getLogger("shop").error("Request failed", e);
    }
  }

  private static void reserve(int wanted, int inStock) {
    if (wanted > inStock) {
      throw new Report("Cannot reserve stock").attach("warehouse", "north");
    }
  }
}
