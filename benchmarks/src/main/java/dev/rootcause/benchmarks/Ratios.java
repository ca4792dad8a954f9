package dev.rootcause.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, with JMH's own options, and prints each against its baseline. */
public final class Ratios {
  /** Whole rounds, so that a slow minute on a shared machine does not fall on one benchmark. */
  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin/java").toString();

  private static final String EARLIER = "earlier release";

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
          new Row("The same, folded", "fails loggedFolded", "fails loggedWithout"),
          new Row("A hot throw, woven", "throwWoven", "throwUnwoven"),
          new Row("Start-up with values", "startWoven", "startPlain"),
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
          new Row("The same against the earlier release", "first reportRendered", EARLIER),
          new Row("A scoped note", "with", "without"));

  private Ratios() {}

  public static void main(String[] args) throws Exception {
    Map<String, RunResult> results = new HashMap<>();
    CommandLineOptions given = new CommandLineOptions(args);
    for (int round = 0; round < ROUNDS; round++) {
      var options =
          new OptionsBuilder()
              .parent(given)
              .exclude("Shop|Http")
              .addProfiler("gc")
              .shouldFailOnError(true);
      for (RunResult result : run(options)) {
        results.merge(name(result.getParams()), result, Ratios::faster);
      }
      String earlier = System.getProperty("earlier", "");
      if (!earlier.isEmpty() && results.containsKey("first reportRendered")) {
        results.merge(EARLIER, coldWith(earlier), Ratios::faster);
      }
    }
    List<String> turns = new ArrayList<>();
    Predicate<String> wanted = name -> given.getIncludes().stream().anyMatch(name::contains);
    if (given.getIncludes().isEmpty() || wanted.test("HttpBenchmark")) {
      run(new OptionsBuilder().include("HttpBenchmark"))
          .forEach(run -> turns.addAll(throughputs(run)));
    }
    for (String work : List.of("page", "json")) {
      if (wanted.test("Shop-" + work)) {
        try (Shops shops = new Shops()) {
          var options =
              new OptionsBuilder().include("ShopBenchmark").jvmArgsAppend(shops.start(work));
          options.param(
              "work", work.equals("page") ? new String[] {work} : new String[] {"fine", "failing"});
          run(options).forEach(run -> turns.addAll(throughputs(run)));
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
    if (!turns.isEmpty()) {
      System.out.println("\n| Requests | Form | Against | Throughput |\n|---|---|---|---|");
      turns.forEach(System.out::println);
    }
    if (results.containsKey("fails loggedFolded")) {
      // The adapter stays once it is installed.
      long whole = FailingBenchmark.bytesLogged("loggedWithout");
      System.out.println(
          "\nBytes of a whole entry: "
              + whole
              + ", and of a folded one: "
              + FailingBenchmark.bytesLogged("loggedFolded"));
    }
    if (results.containsKey("fails loggedWith")) {
      System.out.println("\nMilliseconds that 16 threads waited for locks: " + LockProfile.run());
    }
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    try {
      return new Runner(options.build()).run();
    } catch (NoBenchmarksException none) {
      return List.of();
    }
  }

  private static RunResult faster(RunResult one, RunResult other) {
    return time(one) <= time(other) ? one : other;
  }

  /** JMH gives its forks this JVM's class path, so the other release's classes go before it. */
  private static RunResult coldWith(String checkout) throws RunnerException {
    String own = System.getProperty("java.class.path");
    Stream<String> earlier =
        Stream.of("core", "otel").map(name -> checkout + "/rootcause-" + name + "/target/classes");
    Stream<String> others =
        Stream.of(own.split(File.pathSeparator))
            .filter(it -> !it.matches(".*/rootcause-(core|otel)/.*"));
    System.setProperty(
        "java.class.path",
        Stream.concat(earlier, others).collect(Collectors.joining(File.pathSeparator)));
    try {
      return run(new OptionsBuilder().include("ColdBenchmark").param("work", "reportRendered"))
          .iterator()
          .next();
    } finally {
      System.setProperty("java.class.path", own);
    }
  }

  /**
   * For forms that took turns at equally many requests, each one's throughput against another's.
   */
  private static List<String> throughputs(RunResult run) {
    List<String> rows = new ArrayList<>();
    for (String pair :
        "with/without twin/without tree/without samplerOff/with valuesOn/valuesOff"
            .split(" ", -1)) {
      String[] forms = pair.split("/", -1);
      Result<?> form = run.getSecondaryResults().get(forms[0]);
      Result<?> baseline = run.getSecondaryResults().get(forms[1]);
      if (form != null && baseline != null && form.getScore() > 0) {
        rows.add(
            String.format(
                Locale.ROOT,
                "| %s | %s | %s | %.2f |",
                name(run.getParams()),
                forms[0],
                forms[1],
                baseline.getScore() / form.getScore()));
      }
    }
    return rows;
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
