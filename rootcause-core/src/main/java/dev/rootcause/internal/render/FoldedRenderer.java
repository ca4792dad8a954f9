package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.function.Function;

/** Writes a stack trace without its frames. */
public final class FoldedRenderer {
  static final String REASON = "stack folded: a repeat within a minute";

  /** The last line of a folded entry's block. */
  public static final String NOTE = "\n\t\tat " + REASON;

  private FoldedRenderer() {}

  /** Takes the logged exception's node, its block, and what gives a report's carrier. */
  public static String render(Node logged, String block, Function<Node, String> carriers) {
    StringBuilder out = new StringBuilder();
    add(out, logged, "", block, carriers);
    return out.toString();
  }

  private static void add(
      StringBuilder out, Node node, String indent, String block, Function<Node, String> carriers) {
    out.append(node.type())
        .append(node.text() == null ? "" : ": " + String.join("\n", Text.lines(node.text())));
    String suppressed = "\n" + indent + "\tSuppressed: ";
    if (node.hasCarrier && !node.isRepeat()) {
      out.append(suppressed).append("dev.rootcause.ReportDetails: ").append(carriers.apply(node));
    }
    Node cause = node.cause();
    for (Node other : node.nodes) {
      if (other != cause) {
        add(out.append(suppressed), other, indent + "\t", "", carriers);
      }
    }
    long omitted = node.omittedChildren() + node.omittedCauses();
    if (omitted > 0) {
      out.append('\n').append(indent).append("\t... " + omitted + " more exceptions omitted");
    }
    out.append(block.isEmpty() ? "" : suppressed + "dev.rootcause.ReportDetails: " + block);
    if (cause != null) {
      add(out.append('\n').append(indent).append("Caused by: "), cause, indent, "", carriers);
    }
  }
}
