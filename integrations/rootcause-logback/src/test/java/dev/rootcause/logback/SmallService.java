package dev.rootcause.logback;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import org.slf4j.LoggerFactory;

/**
 * A service that knows nothing of the library but its one line of set-up. It sends itself requests,
 * and writes to standard error all that an outsider would see, and then its live heap.
 */
final class SmallService {
  private final OpenTelemetrySdk sdk;
  private final String base;

  private SmallService(OpenTelemetrySdk sdk, int port) {
    this.sdk = sdk;
    this.base = "http://127.0.0.1:" + port;
  }

  public static void main(String[] args) throws Exception {
    try {
      Class.forName("dev.rootcause.logback.RootcauseLogback").getMethod("install").invoke(null);
    } catch (ClassNotFoundException e) {
      System.out.println("Without the library");
    }
    System.setProperty("sun.net.httpserver.nodelay", "true");
    for (boolean exports : List.of(true, false)) {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      try (OpenTelemetrySdk sdk = sdk(exports)) {
        SmallService service = new SmallService(sdk, server.getAddress().getPort());
        server.createContext("/", service::serve);
        server.start();
        for (int i = 0; i < 400; i++) {
          service.request(i);
        }
        if (!exports) {
          System.gc();
          System.out.println(
              "Live MB: "
                  + ((Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory())
                      >> 20));
        }
      } finally {
        server.stop(0);
      }
    }
  }

  private static OpenTelemetrySdk sdk(boolean exports) {
    Map<String, String> properties =
        Map.of(
            "otel.traces.sampler",
            "parentbased_traceidratio",
            "otel.traces.sampler.arg",
            "0.1",
            "otel.traces.exporter",
            "none",
            "otel.metrics.exporter",
            "none",
            "otel.logs.exporter",
            "none");
    return AutoConfiguredOpenTelemetrySdk.builder()
        .disableShutdownHook()
        .addPropertiesSupplier(() -> properties)
        .addTracerProviderCustomizer(
            (provider, config) ->
                exports
                    ? provider
                        .setIdGenerator(new Seeded(new Random(1)))
                        .addSpanProcessor(SimpleSpanProcessor.create(new Printing()))
                    : provider)
        .build()
        .getOpenTelemetrySdk();
  }

  private void request(int i) throws IOException {
    HttpURLConnection call =
        (HttpURLConnection) URI.create(base + "/" + i).toURL().openConnection(Proxy.NO_PROXY);
    if (i % 7 == 0) {
      call.setRequestProperty(
          "traceparent", "00-%032x-00f067aa0ba902b7-0%d".formatted(i + 1, i % 2));
    }
    int status = call.getResponseCode();
    try (InputStream body = status == 200 ? call.getInputStream() : call.getErrorStream()) {
      System.err.println("response " + status + " " + new String(body.readAllBytes(), UTF_8));
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    String order = exchange.getRequestURI().getPath().substring(1);
    Context caller =
        W3CTraceContextPropagator.getInstance().extract(Context.root(), exchange, new Headers());
    Span span =
        sdk.getTracer("shop")
            .spanBuilder("GET /{order}")
            .setParent(caller)
            .setAttribute("body", order.repeat(50_000))
            .startSpan();
    String body = "fine";
    try (Scope scope = caller.with(span).makeCurrent()) {
      charge(order);
    } catch (IllegalStateException e) {
      span.recordException(e);
      LoggerFactory.getLogger("shop").error("Request failed", e);
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      body = trace.toString();
    } finally {
      span.end();
    }
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(body.equals("fine") ? 200 : 500, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  private void charge(String order) {
    Span span =
        sdk.getTracer("shop").spanBuilder("charge").setAttribute("order.id", order).startSpan();
    try (Scope scope = span.makeCurrent()) {
      Map<String, String> outgoing = new TreeMap<>();
      sdk.getPropagators().getTextMapPropagator().inject(Context.current(), outgoing, Map::put);
      System.err.println("outgoing " + outgoing);
      if (Integer.parseInt(order) % 3 == 0) {
        IllegalStateException declined = new IllegalStateException("declined");
        span.recordException(declined);
        throw declined;
      }
    } finally {
      span.end();
    }
  }

  private record Seeded(Random random) implements IdGenerator {
    @Override
    public String generateSpanId() {
      return "%016x".formatted(random.nextLong());
    }

    @Override
    public String generateTraceId() {
      return generateSpanId() + generateSpanId();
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

  private static final class Printing implements SpanExporter {
    @Override
    public CompletableResultCode export(Collection<SpanData> spans) {
      for (SpanData span : spans) {
        System.err.println(
            "exported "
                + List.of(
                    span.getSpanContext(),
                    span.getParentSpanId(),
                    span.getName(),
                    span.getStatus(),
                    span.getAttributes().toString().hashCode(),
                    span.getEvents().stream()
                        .map(event -> new TreeSet<>(event.getAttributes().asMap().values()))
                        .toList()));
      }
      return CompletableResultCode.ofSuccess();
    }

    @Override
    public CompletableResultCode flush() {
      return CompletableResultCode.ofSuccess();
    }

    @Override
    public CompletableResultCode shutdown() {
      return CompletableResultCode.ofSuccess();
    }
  }
}
