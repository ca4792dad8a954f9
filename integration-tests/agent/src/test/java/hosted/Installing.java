package hosted;

import dev.rootcause.Report;
import dev.rootcause.logback.RootcauseLogback;
import org.slf4j.LoggerFactory;

/** An application that has the library, and with an argument its adapter too. */
@SuppressWarnings({"UnusedVariable", "DoNotCallSuggester"})
public final class Installing {
  private Installing() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      RootcauseLogback.install();
    }
    for (int order = 1; order <= 2; order++) {
      try {
        ship(order);
      } catch (RuntimeException e) {
        LoggerFactory.getLogger("shop").error("failed", e);
      }
    }
  }

  private static void ship(int number) {
    throw number == 1
        ? new IllegalStateException()
        : new Report("Cannot ship").attach("truck", "T-52");
  }
}
