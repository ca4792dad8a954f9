package dev.rootcause.benchmarks;

import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ContextedRuntimeException;
import org.slf4j.Logger;

/** The work that is measured, by name. */
final class Operations {
  /** Written under the appender's lock. */
  private Operations() {}

  static Supplier<Object> named(String name) {
    Logger log = Logs.logger();
    return switch (name) {
      case "exception" -> () -> new RuntimeException("failed");
      case "report" -> () -> new Report("failed");
      case "contexted" -> Operations::contexted;
      case "exceptionChain" -> Operations::exceptionChain;
      case "reportChain", "reportChainLeafs" -> Operations::reportChain;
      case "exceptionPrinted" -> () -> printed(exceptionChain());
      case "reportRendered" -> () -> reportChain().render();
      case "exceptionLogged" -> () -> logged(log, exceptionChain());
      case "reportLogged" -> () -> logged(log, reportChain());
      case "renderUsual", "renderLarge" -> {
        List<Report> tree = new ArrayList<>();
        int branches = name.equals("renderUsual") ? 1 : 10;
        yield () -> {
          if (tree.isEmpty()) {
            tree.add(tree(branches));
          }
          return tree.get(0).render();
        };
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  static RuntimeException exceptionChain() {
    RuntimeException leaf = new RuntimeException("no answer");
    RuntimeException lookup = new RuntimeException("lookup failed", leaf);
    RuntimeException checkout = new RuntimeException("checkout failed", lookup);
    return new RuntimeException("request failed", checkout);
  }

  static Report reportChain() {
    Report leaf = new Report("no answer");
    Report lookup = leaf.context("lookup failed");
    Report checkout = lookup.context("checkout failed");
    return checkout.context("request failed");
  }

  private static Object contexted() {
    ContextedRuntimeException exception = new ContextedRuntimeException("failed");
    for (int i = 0; i < Workload.SPANS; i++) {
      exception
          .addContextValue("user.id", "u-42")
          .addContextValue("order.id", "o-90210")
          .addContextValue("attempt", 2L)
          .addContextValue("cached", false);
    }
    return exception;
  }

  /** The usual chain of four, or several under one report, with no frame shared between them. */
  private static Report tree(int branches) {
    ReportCollection all = new ReportCollection();
    for (int i = 0; i < branches; i++) {
      Report chain = reportChain();
      Throwable leaf = Reports.findAll(chain, Report.class).get(3);
      StackTraceElement[] frames = leaf.getStackTrace();
      frames[frames.length - 1] =
          new StackTraceElement("java.lang.Thread", "run", "Thread.java", i);
      leaf.setStackTrace(frames);
      if (branches == 1) {
        return chain;
      }
      all.add(chain);
    }
    return all.context("batch failed");
  }

  private static String printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private static Object logged(Logger log, Throwable failure) {
    log.error("request failed", failure);
    return failure;
  }
}
