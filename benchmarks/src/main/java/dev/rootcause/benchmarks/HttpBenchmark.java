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
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.Logger;

/**
 * One client and the JDK's server on loopback, at 1% sampling. A request opens five spans and does
 * nothing else; a failing one throws a chain of four, which is logged. The servers with and without
 * the library take short turns.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 20, time = 1)
@Measurement(iterations = 8, time = 1)
@SuppressWarnings("NullAway.Init")
public class HttpBenchmark extends Defaults {
  private static final int TURN = 200;

  @Param({"0", "1", "100"})
  public int failingPercent;

  private final Logger log = Logs.logger();
  private Server without;
  private Server with;

  @Setup
  public void start() throws IOException {
    Sampler sampler = Sampler.parentBased(Sampler.traceIdRatioBased(0.01));
    Hooks.builder().reportCreationHook(SpanCollector.create()).replace();
    System.setProperty("sun.net.httpserver.nodelay", "true");
    without = new Server(Workload.tracer(new DoNothing(), sampler), Operations::exceptionChain);
    with =
        new Server(
            Workload.tracer(RootcauseSpanProcessor.create(), RootcauseSampler.wrap(sampler)),
            Operations::reportChain);
  }

  @TearDown
  public void stop() {
    without.http.stop(0);
    with.http.stop(0);
  }

  @Benchmark
  public void request(Turns turns) throws IOException {
    turns.without += without.turn();
    turns.with += with.turn();
  }

  private final class Server {
    final HttpServer http =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final AtomicLong requests = new AtomicLong();
    private final Tracer tracer;
    private final Supplier<RuntimeException> failure;

    Server(Tracer tracer, Supplier<RuntimeException> failure) throws IOException {
      this.tracer = tracer;
      this.failure = failure;
      http.createContext("/", this::handle);
      http.start();
    }

    long turn() throws IOException {
      URL url = URI.create("http://127.0.0.1:" + http.getAddress().getPort() + "/").toURL();
      long start = System.nanoTime();
      for (int i = 0; i < TURN; i++) {
        var unused = ((HttpURLConnection) url.openConnection(Proxy.NO_PROXY)).getResponseCode();
      }
      return System.nanoTime() - start;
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
        throw failure.get();
      }
    }
  }
}
