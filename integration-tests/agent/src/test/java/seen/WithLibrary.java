package seen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.Serial;
import dev.rootcause.testing.Traces;
import java.io.IOException;

/** The same failures in an application that has the library, and rules of its own. */
final class WithLibrary {
  private WithLibrary() {}

  public static void main(String[] args) throws Exception {
    Hooks.builder().install();
    Cases.main(args);
    Cases.log("report", WithLibrary::report);
    Hooks.builder().redaction(Redaction.defaults().hide("cart").show("token")).replace();
    Cases.log("chosen keys", Cases::keys);
    Hooks.builder().redaction(Redaction.allowOnly("count")).replace();
    Cases.log("allowed keys", Cases::keys);
  }

  private static void report() throws IOException {
    try {
      Cases.order();
    } catch (IllegalStateException e) {
      Report report = new Report("Shipping failed", e).attach("n", 7);
      System.out.println("-- elsewhere");
      System.out.println(Reports.render(e) + Reports.render(report) + Reports.toJson(report));
      System.out.println(Traces.printed(report));
      System.out.println(new String(Serial.write(report), ISO_8859_1));
      throw report;
    }
  }
}
