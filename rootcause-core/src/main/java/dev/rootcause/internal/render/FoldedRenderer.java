package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;

/** Writes a stack trace without its frames. */
public final class FoldedRenderer {
  static final String REASON = "stack folded: a repeat within a minute";

  /** The last line of a folded entry's block. */
  public static final String NOTE = "\n\t\tat " + REASON;

  private FoldedRenderer() {}

  /** Takes the logged exception's node, and its block. */
  public static String render(Node logged, String block) {
    StringBuilder out = new StringBuilder();
    add(out, logged, "");
    return out.append("\n\tSuppressed: dev.rootcause.ReportDetails: ").append(block).toString();
  }

  private static void add(StringBuilder out, Node node, String indent) {
    out.append(node.type())
        .append(node.text() == null ? "" : ": " + String.join("\n", Text.lines(node.text())));
    Node cause = node.cause();
    for (Node other : node.nodes) {
      if (other != cause) {
        add(out.append('\n').append(indent).append("\tSuppressed: "), other, indent + "\t");
      }
    }
    long omitted = node.omittedChildren() + node.omittedCauses();
    if (omitted > 0) {
      out.append('\n').append(indent).append("\t... " + omitted + " more exceptions omitted");
    }
    if (cause != null) {
      add(out.append('\n').append(indent).append("Caused by: "), cause, indent);
    }
  }
}
