package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes the block: the message of a suppressed exception that says what a stack trace does not.
 * Each line starts with {@code at}, so that log collectors take it for part of the trace.
 */
public final class BlockRenderer {
  public static final String FIRST_LINE = "context of this failure";

  private static final String AT = "\n\t\tat ";

  private final AttachmentItems attachments;
  private final StringBuilder body = new StringBuilder(512);

  /** The span traces that this block is to show, deepest first. */
  private final Deque<Fact> spans = new ArrayDeque<>();

  /** The traces that have been named, here or in another report's carrier. */
  private final Set<@Nullable String> traces = new HashSet<>();

  private BlockRenderer(Limits limits, Config config) {
    StackLines stacks = new StackLines(Style.ASCII, limits, config);
    this.attachments = new AttachmentItems(Style.ASCII, stacks, Integer.MAX_VALUE);
  }

  /** A report's own attachments, and what is known of the plain exceptions beneath it. */
  public static String carrier(Node report, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config);
    block.show(report, true);
    report.nodes.forEach(child -> block.visit(child, false, true));
    long omitted = Math.min(report.omittedChildren(), report.otherFailures());
    if (omitted > 0) {
      block.line("... " + Text.count(omitted, "more failure") + " omitted");
    }
    return block.finish(true);
  }

  /**
   * What a logger would miss of the tree, or the empty string. Reports keep their attachments out
   * of it if carriers are off.
   *
   * @param isLogged knows the node that the logger prints: the top, or one of its causes
   */
  public static String logEntry(Node top, Predicate<Node> isLogged, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config);
    Node node = top;
    for (; !isLogged.test(node) && node.cause() != null; node = node.nodes.get(0)) {
      if (node.isReport()) {
        block.line(
            "report " + Text.escape((node.isBareReport() ? "" : node.type() + ": ") + node.text()));
        node.nodes.stream()
            .skip(1)
            .forEach(other -> block.line("also " + LineRenderer.render(other)));
      }
      block.show(node, config.logCarrier());
    }
    block.visit(node, false, config.logCarrier());
    while (node.cause() != null) {
      node = node.nodes.get(0);
    }
    if (node.lostItsStack()) {
      block.line(StackLines.LOST);
    }
    String text = block.finish(false);
    return block.body.isEmpty() ? "" : text;
  }

  private void visit(Node node, boolean underCarrier, boolean withAttachments) {
    boolean carried = node.isReport() ? node.hasCarrier : underCarrier;
    if (!carried) {
      show(node, withAttachments);
    }
    for (Fact fact : carried ? node.facts : List.<Fact>of()) {
      if (fact == node.foundSpans) {
        spans.push(fact);
      } else if (fact.isSpanTrace()) {
        traces.add(fact.ids().get("trace_id"));
        attachments.linesOf(fact);
      }
    }
    node.nodes.forEach(child -> visit(child, carried, withAttachments));
  }

  private void show(Node node, boolean withAttachments) {
    List<Fact> values = new ArrayList<>();
    for (Fact fact : node.facts) {
      if (fact.isSpanTrace()) {
        spans.push(fact);
      } else if (withAttachments || !node.isReport()) {
        values.add(fact);
      }
    }
    if (values.isEmpty() && node.omittedAttachments() == 0) {
      return;
    }
    List<Item> items = new ArrayList<>();
    attachments.addTo(items, values, node.omittedAttachments());
    for (Item item : items) {
      line((item.first().ink() == Ink.PLAIN ? "value " : "") + item.first().text());
      item.rest().forEach(rest -> line("  " + rest.plain().replaceFirst("^at ", "")));
    }
  }

  /** Error trackers group by the first two lines, with ids masked. So only an id varies there. */
  private String finish(boolean keepsOwnSpans) {
    String trace = traces.isEmpty() ? "(none)" : "(see the other block)";
    for (Fact fact : spans) {
      String id = fact.ids().get("trace_id");
      if (id != null && traces.add(id)) {
        if (trace.startsWith("(")) {
          trace = "trace_id=" + Text.escape(id);
        } else {
          line("trace trace_id=" + Text.escape(id));
        }
      }
      int known = attachments.saidOfSpans.size();
      List<String> lines = attachments.linesOf(fact);
      if (attachments.saidOfSpans.size() > known || (keepsOwnSpans && spans.size() == 1)) {
        for (int i = 0; i < lines.size(); i++) {
          String text = lines.get(i);
          line(
              i > 0
                  ? "span " + text
                  : lines.size() == 1 ? text : text.replace("Tracing ", "") + ":");
        }
      }
    }
    return FIRST_LINE + AT + "trace " + trace + body;
  }

  private void line(String text) {
    body.append(AT).append(text);
  }
}
