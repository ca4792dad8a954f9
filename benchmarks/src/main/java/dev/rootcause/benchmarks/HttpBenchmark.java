package dev.rootcause.benchmarks;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.Logger;

/**
 * One client and the JDK's server on loopback, at 1% sampling. A request opens five spans and does
 * nothing else; a failing one throws a chain of four, which is logged.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 6, time = 1)
@SuppressWarnings("NullAway.Init")
public class HttpBenchmark extends Defaults {
  @Param({"without", "with"})
  public String work;

  @Param({"0", "1", "100"})
  public int failingPercent;

  private final Logger log = Operations.logger();
  private final AtomicLong requests = new AtomicLong();
  private Tracer tracer;
  private HttpServer server;
  private URL url;

  @Setup
  public void start() throws Exception {
    Sampler sampler = Sampler.parentBased(Sampler.traceIdRatioBased(0.01));
    if (work.equals("with")) {
      Hooks.builder().reportCreationHook(SpanCollector.create()).replace();
      tracer = Workload.tracer(RootcauseSpanProcessor.create(), RootcauseSampler.wrap(sampler));
    } else {
      tracer = Workload.tracer(new DoNothing(), sampler);
    }
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::handle);
    server.start();
    url =
        new URI(
                "http",
                null,
                server.getAddress().getHostString(),
                server.getAddress().getPort(),
                "/",
                null,
                null)
            .toURL();
  }

  @TearDown
  public void stop() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    int status = 200;
    try {
      Workload.inSpans(tracer, Workload.SPANS, this::serve);
    } catch (RuntimeException e) {
      log.error("request failed", e);
      status = 500;
    }
    exchange.getRequestBody().close();
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  private void serve() {
    if (requests.incrementAndGet() % 100 < failingPercent) {
      throw work.equals("with") ? Operations.reportChain() : Operations.exceptionChain();
    }
  }

  @Benchmark
  public int request() throws IOException {
    return ((HttpURLConnection) url.openConnection(Proxy.NO_PROXY)).getResponseCode();
  }
}
