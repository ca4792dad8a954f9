package examples;

import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import java.util.logging.Level;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One line for each logger, and a plain exception shows its request. */
public final class LoggedExceptions {
  private static final Logger log = LoggerFactory.getLogger(LoggedExceptions.class);
  private static final Tracer tracer = Tracing.tracer();

  private LoggedExceptions() {}

  public static void main(String[] args) {
    RootcauseLogback.install();
    RootcauseJul.install();

    SpanBuilder charge = tracer.spanBuilder("charge").setAttribute("order.id", "o-9");
    try {
      Spans.inSpan(charge, LoggedExceptions::charge);
    } catch (IllegalStateException e) {
      log.error("Request failed", e);
      java.util.logging.Logger.getLogger("shop").log(Level.SEVERE, "Request failed", e);
    }
  }

  private static void charge() {
    throw new IllegalStateException("declined");
  }
}
