package shop;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import java.io.IOException;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves {@code POST /checkout}. */
final class Checkout implements HttpHandler {
  private final Tracer tracer;
  private final Stock stock;

  Checkout(Tracer tracer, Stock stock) {
    this.tracer = tracer;
    this.stock = stock;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    SpanBuilder span =
        tracer
            .spanBuilder("POST /checkout")
            .setSpanKind(SpanKind.SERVER)
            .setAttribute("user.id", exchange.getRequestHeaders().getFirst("X-User"));
    int status = 204;
    try {
      Spans.inSpan(span, () -> submit(exchange.getRequestURI()));
    } catch (RuntimeException e) {
      Reports.print(e);
      status = 500;
    }
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  private void submit(URI uri) {
    String sku = parameter(uri, "sku");
    int quantity = Integer.parseInt(parameter(uri, "quantity"));
    SpanBuilder span = tracer.spanBuilder("submit").setAttribute("cart.id", parameter(uri, "cart"));
    try {
      Spans.inSpan(span, () -> stock.reserve(sku, quantity));
    } catch (Report report) {
      throw report.context("Checkout failed");
    }
  }

  private static String parameter(URI uri, String name) {
    Matcher value = Pattern.compile("\\b" + name + "=([^&]*)").matcher("" + uri.getQuery());
    if (!value.find()) {
      throw new Report("A parameter is missing").attach("name", name);
    }
    return value.group(1);
  }
}
