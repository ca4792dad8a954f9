package dev.rootcause.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.util.Locale;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;

/**
 * One client and the forms of the Spring Boot example that {@link Shops} has started, on loopback.
 * They take short turns, so that a slow second on a shared machine falls on all of them.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
@Measurement(iterations = 15, time = 3)
public class ShopBenchmark extends Defaults {
  private static final int TURN = 200;

  @Param({"fine", "failing"})
  public String work;

  /** The nanoseconds that each form has taken in this iteration, for equally many requests. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public long without;
    public long twin;
    public long with;
    public long tree;
    public long samplerOff;

    @Setup(Level.Iteration)
    public void reset() {
      without = twin = with = tree = samplerOff = 0;
    }
  }

  @Benchmark
  @OperationsPerInvocation(4 * TURN)
  public void shop(Times times) throws IOException {
    times.without += turn("without");
    times.with += turn("with");
    times.twin += turn("twin");
    if (work.equals("failing")) {
      times.tree += turn("tree");
    } else {
      times.samplerOff += turn("samplerOff");
    }
  }

  private long turn(String form) throws IOException {
    boolean fails = work.equals("failing");
    URL url = url(Integer.getInteger("shop." + form), fails);
    long start = System.nanoTime();
    for (int i = 0; i < TURN; i++) {
      call(url, fails);
    }
    return System.nanoTime() - start;
  }

  /** Prints each form's throughput against another's, over all their turns. */
  static void print(RunResult fine, RunResult failing) {
    System.out.println(
        "\n| Spring Boot | Throughput | Mean microseconds of all forms |\n|---|---|---|");
    print("None fails", fine, "with", "without");
    print("The same, sampler off against on", fine, "samplerOff", "with");
    print("The same, two shops without the starter", fine, "twin", "without");
    print("All fail", failing, "with", "without");
    print("The same as a tree", failing, "tree", "without");
    print("The same, two shops without the starter", failing, "twin", "without");
  }

  private static void print(String title, RunResult run, String form, String baseline) {
    var times = run.getSecondaryResults();
    double ratio =
        requireNonNull(times.get(baseline)).getScore() / requireNonNull(times.get(form)).getScore();
    System.out.printf(
        Locale.ROOT, "| %s | %.2f | %.0f |%n", title, ratio, run.getPrimaryResult().getScore());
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
