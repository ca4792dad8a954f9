package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.otel.SpanTraced;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import java.util.Optional;
import java.util.concurrent.CompletionException;

/** Errors that code can act on: a subclass of Report, and an exception that holds its spans. */
public final class TypedErrors {
  private TypedErrors() {}

  static final class OutOfStock extends Report {
    private static final long serialVersionUID = 1;
    final int available;

    OutOfStock(int available) {
      super("only " + available + " left");
      this.available = available;
    }
  }

  static final class PaymentException extends Exception implements SpanTraced {
    private static final long serialVersionUID = 1;
    private final SpanTrace spans = SpanTrace.capture();

    @Override
    public SpanTrace spanTrace() {
      return spans;
    }
  }

  public static void main(String[] args) {
    Throwable failure = new CompletionException(new OutOfStock(2).context("Checkout failed"));
    Optional<OutOfStock> shortage = Reports.find(failure, OutOfStock.class);
    shortage.ifPresent(e -> System.out.println("We can send " + e.available));

    SpanBuilder pay = Tracing.tracer().spanBuilder("pay").setAttribute("order.id", "o-9");
    PaymentException declined = Spans.inSpan(pay, () -> new PaymentException());
    System.out.println(declined.spanTrace());
  }
}
