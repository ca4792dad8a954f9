package examples;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import java.util.List;

/** An exception that keeps its causes in a list of its own. */
public final class OwnCauses {
  private OwnCauses() {}

  static final class InvalidOrder extends Exception {
    private static final long serialVersionUID = 1;

    private final Exception[] problems;

    InvalidOrder(Exception... problems) {
      this.problems = problems;
    }

    List<Exception> problems() {
      return List.of(problems);
    }
  }

  public static void main(String[] args) {
    Hooks.builder().exceptionCauses(InvalidOrder.class, InvalidOrder::problems).install();

    Reports.print(new InvalidOrder(new Report("No address"), new Report("No items")));
  }
}
