package seen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rootcause.Backtrace;
import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.render.Renderer;
import dev.rootcause.render.Style;
import dev.rootcause.testing.Serial;
import dev.rootcause.testing.Traces;
import java.io.IOException;
import java.sql.SQLException;

/** The same failures in an application that has the library, and rules of its own. */
final class WithLibrary {
  private WithLibrary() {}

  private static void digitAt(String text, int at) {
    System.out.println(Integer.parseInt(String.valueOf(text.charAt(at))));
  }

  public static void main(String[] args) throws Exception {
    Hooks.builder().install();
    Cases.main(args);
    Cases.log("report", WithLibrary::report);
    try {
      Cases.everyType();
    } catch (SQLException e) {
      System.out.println("-- stored\n" + Reports.toJson(e));
    }
    try {
      digitAt("1".repeat(300) + "x" + "2".repeat(300), 300);
    } catch (NumberFormatException e) {
      e.addSuppressed(new IllegalStateException("never thrown"));
      System.out.println("-- position\n" + Reports.toJson(e));
    }
    Renderer framing =
        (root, style) -> root.values() + "\n" + Reports.render(root.throwable(), style);
    Hooks.builder().renderer(framing).replace();
    Cases.log("renderer", Cases::order);
    Hooks.builder().backtrace(Backtrace.SOURCE).replace();
    try {
      Cases.order();
    } catch (IllegalStateException e) {
      System.out.println("-- source\n" + Reports.render(e, Style.COLOR));
    }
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
      System.out.println(Reports.render(report, Style.ASCII.withoutValues()));
      System.out.println(Traces.printed(report));
      System.out.println(new String(Serial.write(report), ISO_8859_1));
      throw report;
    }
  }
}
