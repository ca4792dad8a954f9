package examples;

import dev.rootcause.Hooks;
import dev.rootcause.MdcHook;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import java.sql.SQLException;
import org.slf4j.MDC;

/** A creation hook of one's own, the MDC hook, formatters and a redaction rule. */
public final class CustomHook {
  private CustomHook() {}

  record Order(String id, long cents) {}

  public static void main(String[] args) {
    Hooks hooks =
        Hooks.builder()
            .reportCreationHook(report -> report.attach("region", "eu-1"))
            .reportCreationHook(MdcHook.create())
            .attachmentFormatter(Order.class, order -> "order " + order.id())
            .exceptionFormatter(SQLException.class, e -> e.getSQLState() + " " + e.getMessage())
            .redaction(Redaction.defaults().hide("*email*"))
            .install();

    try (hooks) {
      MDC.put("request", "r-7");
      MDC.put("user.email", "someone@example.com");
      SQLException duplicate = new SQLException("duplicate key", "23505");
      Reports.print(new Report("Cannot save", duplicate).attach(new Order("o-9", 1250)));
    }
  }
}
