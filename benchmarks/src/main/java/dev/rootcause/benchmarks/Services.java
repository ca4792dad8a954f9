package dev.rootcause.benchmarks;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks of whole services, whose forms take {@link Turns} with the same clients. */
final class Services {
  private static final List<String> PAIRS =
      List.of(
          "with/without",
          "twin/without",
          "tree/without",
          "samplerOff/with",
          "agent/without",
          "file/without",
          "with/earlierWith",
          "agent/earlierAgent");

  private Services() {}

  /** Returns the ratios of throughput, by title. Takes another release's checkout, or nothing. */
  static Map<String, Double> run(Predicate<String> wanted, String earlier)
      throws IOException, RunnerException {
    Map<String, Double> ratios = new LinkedHashMap<>();
    if (wanted.test("JDK server") && earlier.isEmpty()) {
      run("JDK server", new OptionsBuilder().include("HttpBenchmark"), ratios);
    }
    for (String kind : List.of("page", "json", "fresh")) {
      if (wanted.test("Boot: " + kind)) {
        try (Shops shops = new Shops()) {
          ChainedOptionsBuilder options =
              new OptionsBuilder()
                  .include("ShopBenchmark")
                  .jvmArgsAppend(shops.start(kind, earlier))
                  .param("work", Shops.worksOf(kind).toArray(String[]::new));
          if (kind.equals("fresh")) {
            // Each of its five forms then fails for about 15 seconds before the measurement.
            options.warmupTime(TimeValue.seconds(3)).measurementIterations(5);
          }
          run("Boot: " + kind, options, ratios);
        }
      }
    }
    return ratios;
  }

  private static void run(String title, ChainedOptionsBuilder options, Map<String, Double> ratios)
      throws RunnerException {
    options.verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    for (RunResult run : new Runner(options.build()).run()) {
      String key = run.getParams().getParamsKeys().iterator().next();
      for (String pair : PAIRS) {
        String[] forms = pair.split("/", -1);
        Result<?> form = run.getSecondaryResults().get(forms[0]);
        Result<?> baseline = run.getSecondaryResults().get(forms[1]);
        if (form != null && baseline != null && form.getScore() * baseline.getScore() > 0) {
          ratios.put(
              "%s, %s=%s, %s".formatted(title, key, run.getParams().getParam(key), pair),
              baseline.getScore() / form.getScore());
        }
      }
    }
  }
}
