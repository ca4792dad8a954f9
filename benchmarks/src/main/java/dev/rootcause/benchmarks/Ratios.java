package dev.rootcause.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** Runs the rows whose titles match {@code -Drows}, and prints each against its baseline. */
public final class Ratios {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin/java").toString();

  /** No two JVMs compile alike, so each round starts new ones. */
  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  private static final Predicate<String> WANTED =
      Pattern.compile(System.getProperty("rows", "")).asPredicate();
  private static final String CHECKOUT = System.getProperty("earlier", "");

  /** One round of one row, with the times and bytes behind the ratio. */
  private record Measured(double ratio, String details) {}

  private Ratios() {}

  public static void main(String[] args) throws Exception {
    boolean compares = !CHECKOUT.isEmpty();
    Map<String, List<Row>> byBaseline =
        (compares ? Row.againstEarlier() : Row.ALL)
            .stream()
                .filter(row -> WANTED.test(row.title()))
                .collect(
                    Collectors.groupingBy(Row::baseline, LinkedHashMap::new, Collectors.toList()));
    Map<String, List<Measured>> table = new LinkedHashMap<>();
    BiConsumer<String, Measured> keep =
        (title, measured) -> {
          table.computeIfAbsent(title, first -> new ArrayList<>()).add(measured);
          System.out.printf(Locale.ROOT, "%s: %.2f%n", title, measured.ratio());
        };
    for (int round = 0; round < ROUNDS; round++) {
      for (List<Row> rows : byBaseline.values()) {
        measure(rows, keep);
      }
      Services.run(WANTED, CHECKOUT)
          .forEach((title, ratio) -> keep.accept(title, new Measured(ratio, "")));
    }
    System.out.println(
        "\n| Row | Median | Least | Most | Work / baseline |\n|---|---|---|---|---|");
    table.forEach(Ratios::print);
    if (!compares) {
      printOtherCosts();
    }
  }

  private static void printOtherCosts() throws Exception {
    if (WANTED.test("Bytes of an entry")) {
      // In this order, because the adapter stays once it is installed.
      long whole = FailingBenchmark.bytesLogged("loggedWithout");
      long folded = FailingBenchmark.bytesLogged("loggedFolded");
      System.out.println("\nBytes of an entry: " + whole + ", and of a folded one: " + folded);
    }
    if (WANTED.test("Locks")) {
      System.out.println("\nMilliseconds that 16 threads waited for locks: " + LockProfile.run());
    }
  }

  /** Takes rows that share a baseline. */
  private static void measure(List<Row> rows, BiConsumer<String, Measured> keep) throws Exception {
    String shared = rows.get(0).baseline();
    Map<String, RunResult> results =
        Forks.run(
            Stream.concat(Stream.of(shared), rows.stream().map(Row::work)).toList(), CHECKOUT);
    RunResult baseline = requireNonNull(results.get(shared));
    for (Row row : rows) {
      RunResult work = requireNonNull(results.get(row.work()));
      String details =
          String.format(
              Locale.ROOT,
              "%.4g / %.4g µs, %.0f / %.0f bytes",
              time(work),
              time(baseline),
              bytes(work),
              bytes(baseline));
      keep.accept(row.title(), new Measured(time(work) / time(baseline), details));
    }
  }

  private static void print(String title, List<Measured> rounds) {
    rounds.sort(Comparator.comparingDouble(Measured::ratio));
    Measured upper = rounds.get(rounds.size() / 2);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2f | %s |%n",
        title,
        (rounds.get((rounds.size() - 1) / 2).ratio() + upper.ratio()) / 2,
        rounds.get(0).ratio(),
        rounds.get(rounds.size() - 1).ratio(),
        upper.details());
  }

  /** All time for all operations, so that garbage collections count. */
  private static double time(RunResult result) {
    if (result.getParams().getMode() == Mode.SingleShotTime) {
      return result
          .getSecondaryResults()
          .getOrDefault("cpuMicros", result.getPrimaryResult())
          .getScore();
    }
    // Iterations are equally long, so a slow one has fewer operations.
    return 1
        / result.getAggregatedResult().getIterationResults().stream()
            .mapToDouble(it -> 1 / it.getPrimaryResult().getScore())
            .average()
            .orElseThrow();
  }

  private static double bytes(RunResult result) {
    Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return allocated == null ? Double.NaN : allocated.getScore();
  }
}
