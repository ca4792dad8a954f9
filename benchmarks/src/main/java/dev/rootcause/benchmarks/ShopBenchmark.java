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

/** One client and the Spring Boot example, which {@link Shops} has started, on loopback. */
@State(Scope.Thread)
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

  private boolean fails;

  @Setup
  public void start() throws IOException {
    fails = work.endsWith("failing");
    url = url(Integer.getInteger("shop." + work.substring(0, work.indexOf(' '))), fails);
  }

  @Benchmark
  public void shop() throws IOException {
    call(url, fails);
  }

  static URL url(int port, boolean fails) throws IOException {
    return URI.create("http://127.0.0.1:" + port + (fails ? "/price/A-113" : "/discount/10"))
        .toURL();
  }

  static void call(URL url, boolean fails) throws IOException {
    HttpURLConnection call = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
    // By default it asks for HTML, and the search for an error page would hide other costs.
    call.setRequestProperty("Accept", "application/json");
    if (call.getResponseCode() != (fails ? 500 : 200)) {
      throw new IllegalStateException("Unexpected status from " + url);
    }
    try (InputStream body = fails ? call.getErrorStream() : call.getInputStream()) {
      body.readAllBytes();
    }
  }
}
