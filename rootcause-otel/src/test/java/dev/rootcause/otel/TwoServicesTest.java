package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import dev.rootcause.testing.Service;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Two JVMs that sample nothing, the real exporter, and a receiver that decodes what it is sent. */
class TwoServicesTest {
  private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

  /** Calls the port that it is given, or else fails for the path {@code /fail}. */
  static final class Program {
    private static final OpenTelemetrySdk SDK =
        AutoConfiguredOpenTelemetrySdk.initialize().getOpenTelemetrySdk();

    public static void main(String[] args) throws IOException {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext("/", exchange -> serve(exchange, args));
      server.start();
      System.out.println("Port " + server.getAddress().getPort() + ".");
    }

    private static void serve(HttpExchange exchange, String[] next) throws IOException {
      String path = exchange.getRequestURI().getPath();
      System.out.println("Received " + exchange.getRequestHeaders().getFirst("traceparent"));
      Context caller =
          SDK.getPropagators()
              .getTextMapPropagator()
              .extract(Context.root(), exchange, new Headers());
      Tracer tracer = SDK.getTracer("test");
      int status = 200;
      try {
        Spans.inSpan(
            tracer.spanBuilder(next.length == 0 ? "stock" : "shop").setParent(caller),
            () -> {
              if (next.length > 0) {
                Spans.inSpan(tracer.spanBuilder("call"), () -> call(next[0], path));
              } else if (path.equals("/fail")) {
                throw new IOException("no stock");
              }
            });
      } catch (IOException e) {
        status = 500;
      }
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    }

    private static void call(String port, String path) throws IOException {
      HttpURLConnection call = open(port, path);
      SDK.getPropagators()
          .getTextMapPropagator()
          .inject(Context.current(), call, HttpURLConnection::setRequestProperty);
      if (call.getResponseCode() != 200) {
        Span.current().setStatus(StatusCode.ERROR);
      }
    }
  }

  private static final class Headers implements TextMapGetter<HttpExchange> {
    @Override
    public Iterable<String> keys(HttpExchange exchange) {
      return exchange.getRequestHeaders().keySet();
    }

    @Override
    public String get(HttpExchange exchange, String key) {
      return exchange.getRequestHeaders().getFirst(key);
    }
  }

  private static HttpURLConnection open(String port, String path) throws IOException {
    return (HttpURLConnection)
        URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
  }

  private static Service start(OtlpReceiver receiver, String... next) throws IOException {
    return new Service(
        Jvm.main(Program.class)
            .arguments(next)
            .env("ROOTCAUSE_EXPORT_FAILURES", "on")
            .options(
                "-Dotel.traces.sampler=always_off",
                "-Dotel.metrics.exporter=none",
                "-Dotel.logs.exporter=none",
                "-Dotel.bsp.schedule.delay=50",
                "-Dotel.exporter.otlp.protocol=http/protobuf",
                "-Dotel.exporter.otlp.endpoint=" + receiver.endpoint()));
  }

  @Test
  void failureThatCrossesThem_isOneConnectedTrace() throws Exception {
    try (OtlpReceiver receiver = new OtlpReceiver();
        Service stock = start(receiver);
        Service shop = start(receiver, stock.await("Port (\\d+)\\.").group(1))) {
      String port = shop.await("Port (\\d+)\\.").group(1);
      assertThat(open(port, "/fine").getResponseCode()).isEqualTo(200);
      HttpURLConnection failing = open(port, "/fail");
      failing.setRequestProperty("traceparent", "00-" + TRACE + "-00f067aa0ba902b7-00");
      assertThat(failing.getResponseCode()).isEqualTo(200);

      var spans =
          receiver.awaitTrace(TRACE, 3).stream()
              .collect(Collectors.toMap(span -> span.getName(), span -> span));

      assertThat(spans.get("stock").getParentSpanId()).isEqualTo(spans.get("call").getSpanId());
      assertThat(spans.get("call").getParentSpanId()).isEqualTo(spans.get("shop").getSpanId());
      assertThat(
              OtlpReceiver.plain(spans.get("stock").getEvents(0).getAttributesList())
                  .get("exception.stacktrace"))
          .asString()
          .contains("no stock\n\tat ");
      assertThat(receiver.spans()).hasSize(3);
      assertThat(stock.output()).containsPattern("Received 00-" + TRACE + "-\\w{16}-00");
    }
  }
}
