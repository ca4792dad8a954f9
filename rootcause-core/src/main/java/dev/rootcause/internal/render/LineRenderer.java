package dev.rootcause.internal.render;

import java.util.List;
import java.util.StringJoiner;

/** Joins the messages of the cause chain on one line. */
final class LineRenderer {
  private LineRenderer() {}

  static String render(Node root) {
    StringJoiner line = new StringJoiner(": ");
    long others = 0;
    for (Node node = root; node != null && !node.repeat; ) {
      List<Node> causes = node.children.stream().filter(child -> !child.suppressed).toList();
      if (!node.echoesCause || causes.isEmpty() || node.omittedCauses > 0) {
        line.add(Text.escape(describe(node)));
      }
      if (node.omittedCauses > 0) {
        line.add("[" + Text.count(node.omittedCauses, "cause") + " omitted]");
      }
      if (node.state != null) {
        others += Math.max(0, node.state.branches() - 1) + node.state.omittedChildren();
      }
      node = causes.isEmpty() ? null : causes.get(0);
    }
    return others == 0
        ? line.toString()
        : line + " (and " + Text.count(others, "more failure") + ")";
  }

  private static String describe(Node node) {
    String message = node.text();
    if (node.isBareReport()) {
      return String.valueOf(message);
    }
    return message == null || message.isBlank() ? node.type() : message;
  }
}
