package dev.rootcause.benchmarks;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, with JMH's own options, and prints each against its baseline. */
public final class Ratios {
  /** Whole rounds, so that a slow minute on a shared machine does not fall on one benchmark. */
  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin/java").toString();

  private record Row(String title, String work, String baseline) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("One report", "run report", "run exception"),
          new Row("A leaf and three contexts", "run reportChain", "run exceptionChain"),
          new Row("The same under leafs", "run reportChainLeafs", "run exceptionChain"),
          new Row("Four, created and rendered", "run reportRendered", "run exceptionPrinted"),
          new Row("Five spans, one thread", "oneThread processor", "oneThread doNothing"),
          new Row("Five spans, two threads", "twoThreads processor", "twoThreads doNothing"),
          new Row("A tree ten times as large", "run renderLarge", "run renderUsual"),
          new Row("One report, against ContextedRuntimeException", "run report", "run contexted"),
          new Row("Four, created and logged", "run reportLogged", "run exceptionLogged"),
          new Row("Sampler, request succeeds", "succeeds recorded", "succeeds dropped"),
          new Row("Sampler, request fails", "fails recorded", "fails dropped"),
          new Row("The same, logged", "fails loggedWith", "fails loggedWithout"),
          new Row("The same, logged as a tree", "fails loggedAsTree", "fails loggedWithout"),
          new Row(
              "Logstash's shortened stack trace", "fails loggedShortened", "fails loggedWithout"),
          new Row("Sentry's capture", "fails sentry", "fails loggedWithout"),
          new Row("A child of an unknown parent", "child unknown", "child running"),
          new Row("A child of a long-ended parent", "child longEnded", "child running"),
          new Row("One report at 25 frames", "run report25", "run exception25"),
          new Row(
              "A leaf and three contexts at 25 frames",
              "run reportChain25",
              "run exceptionChain25"),
          new Row("Agent, start-up", "startExtended", "startAlone"),
          new Row("Agent, a log call without an exception", "logExtended", "logAlone"),
          new Row("First failure in a cold JVM", "first reportRendered", "first exceptionPrinted"),
          new Row("HTTP, 0% fail", "request 0 with", "request 0 without"),
          new Row("HTTP, 1% fail", "request 1 with", "request 1 without"),
          new Row("HTTP, 100% fail", "request 100 with", "request 100 without"),
          new Row("A scoped note", "with", "without"));

  private Ratios() {}

  public static void main(String[] args) throws Exception {
    Map<String, RunResult> results = new HashMap<>();
    CommandLineOptions given = new CommandLineOptions(args);
    try (Shops shops = new Shops()) {
      if (given.getIncludes().stream().anyMatch(name -> name.contains("Shop"))) {
        shops.start(Path.of(".."));
      }
      var options = new OptionsBuilder().parent(given).addProfiler("gc").shouldFailOnError(true);
      if (shops.ports.isEmpty()) {
        options.exclude("ShopBenchmark");
      } else {
        options.jvmArgsAppend(shops.ports.toArray(String[]::new));
      }
      for (int round = 0; round < ROUNDS; round++) {
        for (RunResult result : new Runner(options.build()).run()) {
          results.merge(name(result.getParams()), result, (a, b) -> time(a) <= time(b) ? a : b);
        }
      }
    }
    System.out.println(
        "\n| Work | Ratio | Microseconds | Baseline | Bytes | Baseline |\n|---|---|---|---|---|---|");
    for (Row row : ROWS) {
      RunResult work = results.get(row.work());
      RunResult baseline = results.get(row.baseline());
      if (work != null && baseline != null) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %.2f | %.4g | %.4g | %.0f | %.0f |%n",
            row.title(),
            time(work) / time(baseline),
            time(work),
            time(baseline),
            bytes(work),
            bytes(baseline));
      }
    }
    RunResult fine = results.get("shop fine");
    RunResult failing = results.get("shop failing");
    if (fine != null && failing != null) {
      ShopBenchmark.print(fine, failing);
    }
    if (results.containsKey("fails loggedWith")) {
      System.out.println("\nMilliseconds that 16 threads waited for locks: " + LockProfile.run());
    }
  }

  private static String name(BenchmarkParams params) {
    String method = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
    return Stream.concat(
            Stream.of(method), params.getParamsKeys().stream().sorted().map(params::getParam))
        .collect(Collectors.joining(" "));
  }

  /** The fastest iteration, since a busy neighbour only ever adds time. */
  private static double time(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }

  private static double bytes(RunResult result) {
    Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return allocated == null ? Double.NaN : allocated.getScore();
  }
}
