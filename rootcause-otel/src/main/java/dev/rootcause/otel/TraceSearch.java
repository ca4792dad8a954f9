package dev.rootcause.otel;

import dev.rootcause.Attachment;
import dev.rootcause.Reports;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.render.ReportNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the span trace that says most about a failure. */
final class TraceSearch {
  private TraceSearch() {}

  static Optional<SpanTrace> deepest(Throwable failure) {
    SpanTrace inTree = deepest(OutputDoor.attachmentTree(failure));
    if (inTree != null) {
      return Optional.of(inTree);
    }
    // The tree leaves out what does not print, and what is beyond the limits.
    return Reports.findAll(failure, SpanTrace.class).stream()
        .reduce((outer, inner) -> rank(inner) >= rank(outer) ? inner : outer);
  }

  /** The first with spans from the causes, else from this node, else from suppressed exceptions. */
  private static @Nullable SpanTrace deepest(ReportNode node) {
    SpanTrace found = firstAmong(node.children(), false);
    for (Attachment attachment : node.attachments()) {
      if (found == null && attachment.value() instanceof SpanTrace trace && rank(trace) == 2) {
        found = trace;
      }
    }
    return found != null ? found : firstAmong(node.children(), true);
  }

  private static @Nullable SpanTrace firstAmong(List<ReportNode> children, boolean suppressed) {
    for (ReportNode child : children) {
      SpanTrace found = child.isSuppressed() == suppressed ? deepest(child) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static int rank(SpanTrace trace) {
    return trace.isEmpty() ? 0 : trace.spans().isEmpty() ? 1 : 2;
  }
}
