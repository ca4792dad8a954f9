package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.StringJoiner;

/** Joins the messages of the cause chain on one line. */
public final class LineRenderer {
  private LineRenderer() {}

  public static String render(Node root) {
    StringJoiner line = new StringJoiner(": ");
    long others = 0;
    for (Node node = root; node != null && !node.isRepeat(); node = node.cause()) {
      if (!node.echoesCause || node.cause() == null || node.omittedCauses() > 0) {
        line.add(Text.escape(describe(node)));
      }
      if (node.omittedCauses() > 0) {
        line.add("[" + Text.count(node.omittedCauses(), "cause") + " omitted]");
      }
      others += node.otherFailures();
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
