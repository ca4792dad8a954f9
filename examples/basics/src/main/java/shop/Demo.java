package shop;

import com.sun.net.httpserver.HttpServer;
import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;

/** Starts the shop on loopback, orders more than it has in stock, and prints why that failed. */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) throws Exception {
    SdkTracerProvider tracing =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .setSampler(RootcauseSampler.wrap(Sampler.traceIdRatioBased(0.01)))
            .build();
    Hooks hooks = Hooks.builder().reportCreationHook(SpanCollector.create()).install();

    try (tracing;
        hooks;
        Connection db = DriverManager.getConnection("jdbc:h2:mem:shop")) {
      Tracer tracer = tracing.get("shop");
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext("/checkout", new Checkout(tracer, Stock.create(tracer, db)));
      server.start();
      try {
        System.out.println("The shop answered " + order(server.getAddress()));
      } finally {
        server.stop(0);
      }
    }
  }

  private static int order(InetSocketAddress shop) throws Exception {
    String query = "cart=c-17&sku=A-113&quantity=5";
    URI uri = new URI("http", null, shop.getHostString(), shop.getPort(), "/checkout", query, null);
    HttpRequest request =
        HttpRequest.newBuilder(uri)
            .header("X-User", "u-42")
            .POST(HttpRequest.BodyPublishers.noBody())
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
