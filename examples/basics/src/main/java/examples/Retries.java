package examples;

import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import java.io.IOException;

/** Every failed attempt is kept, under one report. */
public final class Retries {
  private Retries() {}

  public static void main(String[] args) {
    try {
      System.out.println(fetchWithRetries());
    } catch (Report e) {
      Reports.print(e);
      System.out.println(Reports.toLine(e));
      System.out.println(Reports.findAll(e, IOException.class).size() + " I/O errors");
    }
  }

  private static String fetchWithRetries() {
    ReportCollection failures = new ReportCollection();
    for (int attempt = 1; attempt <= 3; attempt++) {
      try {
        return fetch();
      } catch (IOException e) {
        failures.add(new Report("Fetch failed", e).attach("attempt", attempt));
      }
    }
    throw failures.context("No prices after 3 attempts");
  }

  private static String fetch() throws IOException {
    throw new IOException("connection reset");
  }
}
