package dev.rootcause.internal.door;

import dev.rootcause.Report;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Renders a made-up report at start-up. That loads and initializes some hundred classes, which
 * would otherwise delay the first failure, and stay broken if its thread were out of stack.
 */
public final class Rehearsal {
  private static final AtomicBoolean IS_DUE = new AtomicBoolean(true);

  private Rehearsal() {}

  /** For a copy of core that renders nothing, or that calls {@link #run} when it suits. */
  public static void skip() {
    IS_DUE.set(false);
  }

  /** For the first hooks that are installed. */
  public static void runIfDue() {
    if (IS_DUE.getAndSet(false)) {
      run();
    }
  }

  /** Calls none of the user's code, so it leaves out what would. */
  public static void run() {
    Config config = Config.current();
    try {
      String text = Redactor.of(true).scrub("user.id", "a-b_c.d --e: f\t");
      if (!config.hooks().isEmpty()) {
        Sources.tracing();
      }
      if (config.renderer() == null
          && config.exceptionFormatters().isEmpty()
          && config.exceptionCauses().isEmpty()) {
        Report leaf = report(text, List.of());
        leaf.fillInStackTrace();
        report(text, List.of(leaf)).render();
        OutputDoor.rehearse(leaf);
      }
    } catch (Throwable outOfStackOrMemory) {
      // The first failure will do the work.
    }
  }

  private static Report report(String text, List<Throwable> children) {
    Report report = ReportAccess.get().standIn(text, children, new ReportState(children.size(), 0));
    Table.Row span = new Table.Row(text, "INTERNAL", text, new Object[] {text, text}, "");
    return report.attach(new Table(Table.SPAN, text, Map.of("trace_id", text), List.of(span)));
  }
}
