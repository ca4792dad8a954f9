package dev.rootcause.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Clients and the forms of a Spring Boot example that {@link Shops} has started, on loopback. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
@Measurement(iterations = 10, time = 3)
public class ShopBenchmark extends Defaults {
  private static final int TURN = 100;
  private static final Map<String, String> PATHS =
      Map.of(
          "page",
          "/customers/1",
          "pageForTwo",
          "/customers/1",
          "fine",
          "/discount/10",
          "failing",
          "/price/A-113");

  @Param({"page", "pageForTwo", "fine", "failing"})
  public String work;

  private final ExecutorService secondClient = Executors.newSingleThreadExecutor();

  @Benchmark
  public void shop(Turns turns) throws Exception {
    turns.without += turn("without");
    turns.with += turn("with");
    turns.twin += turn("twin");
    turns.agent += turn("agent");
    turns.file += turn("file");
    turns.earlierWith += turn("earlierWith");
    turns.earlierAgent += turn("earlierAgent");
    if (work.equals("failing")) {
      turns.tree += turn("tree");
    } else if (work.equals("fine")) {
      turns.samplerOff += turn("samplerOff");
    }
  }

  @TearDown
  public void stop() {
    secondClient.shutdown();
  }

  /** A form that has not been started takes no time, and gets no ratio. */
  private long turn(String form) throws Exception {
    Integer port = Integer.getInteger("shop." + form);
    if (port == null) {
      return 0;
    }
    Callable<Integer> client =
        () -> {
          for (int i = 0; i < TURN; i++) {
            call(port, work);
          }
          return TURN;
        };
    long start = System.nanoTime();
    Future<Integer> second =
        work.equals("pageForTwo")
            ? secondClient.submit(client)
            : CompletableFuture.completedFuture(0);
    client.call();
    second.get();
    return System.nanoTime() - start;
  }

  static void call(int port, String work) throws IOException {
    URI uri = URI.create("http://127.0.0.1:" + port + PATHS.get(work));
    HttpURLConnection call = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    // For a failure, the search for an error page would hide other costs.
    call.setRequestProperty("Accept", work.startsWith("page") ? "text/html" : "application/json");
    boolean fails = work.equals("failing");
    if (call.getResponseCode() != (fails ? 500 : 200)) {
      throw new IllegalStateException("Unexpected status from " + uri);
    }
    try (InputStream body = fails ? call.getErrorStream() : call.getInputStream()) {
      body.readAllBytes();
    }
  }
}
