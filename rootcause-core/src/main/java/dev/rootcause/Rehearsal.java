package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.util.List;
import java.util.Map;

/**
 * Renders a made-up report at start-up. That loads and initializes some hundred classes, which
 * would otherwise delay the first failure, and stay broken if its thread were out of stack.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Calls none of the user's code, so it leaves out what would. */
  static void once(Config config) {
    if (Config.REHEARSED.getAndSet(true)) {
      return;
    }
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
