package dev.rootcause.diagnostics;

import dev.rootcause.Report;
import dev.rootcause.ScopedNote;
import java.nio.file.Path;

/** Dies in the way that its second argument names, with crash files going to its first. */
@SuppressWarnings({"InfiniteRecursion", "StaticAssignmentOfThrowable"})
final class Crashing {
  private static Object[] heap;

  private Crashing() {}

  public static void main(String[] args) throws Exception {
    if (args[1].equals("earlier")) {
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, e) -> System.err.println("earlier handler: " + e));
    }
    CrashReporter reporter =
        CrashReporter.builder()
            .directory(Path.of(args[0]))
            .application("shop", "1.4.2")
            .maxFiles(5)
            .install();
    switch (args[1]) {
      case "threads" -> crashAtOnce(Integer.parseInt(args[2]));
      case "stack" -> recurse();
      case "heap" -> fillHeap();
      case "note" -> ScopedNote.with("row", 17, () -> Integer.parseInt("two"));
      case "closed" -> {
        reporter.close();
        throw new Report("Import failed");
      }
      default -> {
        Thread.currentThread().interrupt();
        throw new Report("Import failed").attach("file", "stock.csv");
      }
    }
  }

  private static void crashAtOnce(int threads) {
    java.util.concurrent.Phaser start = new java.util.concurrent.Phaser(threads);
    for (int i = 0; i < threads; i++) {
      int n = i;
      new Thread(
              () -> {
                start.arriveAndAwaitAdvance();
                throw new Report("failure " + n).attach("n", n);
              },
              "worker-" + i)
          .start();
    }
  }

  private static void recurse() {
    recurse();
  }

  /** Small objects that stay reachable, so that nothing is free afterwards. */
  private static void fillHeap() {
    while (true) {
      heap = new Object[] {heap};
    }
  }
}
