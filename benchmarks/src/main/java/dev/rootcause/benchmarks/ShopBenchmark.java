package dev.rootcause.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One client and the Spring Boot example, which {@link Shops} has started, on loopback. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init")
public class ShopBenchmark extends Defaults {
  @Param({
    "without fine",
    "with fine",
    "samplerOff fine",
    "without failing",
    "with failing",
    "tree failing"
  })
  public String work;

  private URL url;

  @Setup
  public void start() throws IOException, InterruptedException {
    String port = System.getProperty("shop." + work.substring(0, work.indexOf(' ')));
    url =
        URI.create(
                "http://127.0.0.1:"
                    + port
                    + (work.endsWith("fine") ? "/discount/10" : "/price/A-113"))
            .toURL();
    for (int i = 0; ; i++) {
      try {
        if (shop() != (work.endsWith("fine") ? 200 : 500)) {
          throw new IllegalStateException("Unexpected status from " + url);
        }
        return;
      } catch (java.net.ConnectException stillStarting) {
        if (i == 600) {
          throw stillStarting;
        }
        Thread.sleep(200);
      }
    }
  }

  @Benchmark
  public int shop() throws IOException {
    HttpURLConnection call = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
    int status = call.getResponseCode();
    try (InputStream body = status == 200 ? call.getInputStream() : call.getErrorStream()) {
      body.readAllBytes();
    }
    return status;
  }
}
