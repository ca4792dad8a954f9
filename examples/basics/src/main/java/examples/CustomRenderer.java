package examples;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.render.ReportNode;

/** A renderer of one's own reads the same tree as the built-in one. */
public final class CustomRenderer {
  private CustomRenderer() {}

  public static void main(String[] args) {
    Hooks.builder().renderer((root, style) -> outline(root, "")).install();
    Reports.print(new Report("No answer").attach("host", "db-1").context("Checkout failed"));
  }

  private static String outline(ReportNode node, String indent) {
    StringBuilder text = new StringBuilder(indent + "- " + node.message().orElse(node.type()));
    node.attachments().forEach(attachment -> text.append(" [" + attachment + "]"));
    node.children().forEach(child -> text.append('\n').append(outline(child, indent + "  ")));
    return text.toString();
  }
}
