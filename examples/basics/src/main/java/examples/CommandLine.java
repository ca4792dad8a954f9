package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A tool tells its user what went wrong in one line, and prints the tree only when asked. */
public final class CommandLine {
  private CommandLine() {}

  public static void main(String[] args) {
    try {
      System.out.println(countPrices(Path.of("prices.csv")));
    } catch (Report e) {
      boolean verbose = List.of(args).contains("--verbose");
      System.err.println(verbose ? Reports.render(e) : "error: " + Reports.toLine(e));
      System.exit(1);
    }
  }

  private static int countPrices(Path file) {
    return Reports.withContext(() -> "Cannot read the price list", () -> Files.readAllLines(file))
        .size();
  }
}
