package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.diagnostics.SwallowedReports;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Finds the catch block that drops a report. */
public final class Swallowed {
  private Swallowed() {}

  public static void main(String[] args) throws InterruptedException {
    BlockingQueue<Report> lost = new LinkedBlockingQueue<>();
    SwallowedReports watch = SwallowedReports.watch(lost::add);
    try (watch) {
      save();
      while (lost.isEmpty()) {
        System.gc();
        Thread.sleep(10);
      }
      Reports.print(lost.take());
    }
  }

  private static void save() {
    try {
      throw new Report("Cache miss");
    } catch (Report expected) {
      SwallowedReports.markHandled(expected);
    }
    try {
      throw new Report("Cannot save the order");
    } catch (Report e) {
      System.out.println("Saved, probably");
    }
  }
}
