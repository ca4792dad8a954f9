package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.StackTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Context around a lambda, around a future, and from a helper that blames its caller. */
public final class AddingContext {
  private AddingContext() {}

  public static void main(String[] args) {
    try {
      System.out.println(read(Path.of("no-such-prices.csv")));
    } catch (Report e) {
      System.out.println(Reports.toLine(e));
    }

    CompletableFuture<String> answer = CompletableFuture.failedFuture(new IOException("reset"));
    CompletableFuture<String> prices = Reports.withContext(() -> "Cannot fetch prices", answer);
    System.out.println(prices.exceptionally(Reports::toLine).join());

    try {
      StackTrace.root(() -> check(args.length > 0, "An argument is missing"));
    } catch (Report e) {
      Reports.print(e);
    }
  }

  private static String read(Path path) {
    return Reports.withContext(() -> "Cannot read " + path, () -> Files.readString(path));
  }

  private static void check(boolean condition, String message) {
    if (!condition) {
      throw new Report(message).at(StackTrace.caller());
    }
  }
}
