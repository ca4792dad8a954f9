package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayList;
import java.util.List;

/**
 * The exceptions that a thread had caught before a logging call, as the block, the tree and a field
 * print them. The lines state facts, and claim no cause.
 */
final class CaughtLines {
  private static final int MESSAGE_LENGTH = 300;

  private final List<String> lines = new ArrayList<>();
  private final Limits limits;
  private final Config config;

  private CaughtLines(Limits limits, Config config) {
    this.limits = limits;
    this.config = config;
  }

  /** Takes the top of an entry's tree. Their spans are not among the lines. */
  static List<String> of(Node top, Limits limits, Config config) {
    CaughtLines all = new CaughtLines(limits, config);
    top.caught.forEach(all::add);
    if (top.omittedCaught > 0) {
      all.lines.add("... " + Text.count(top.omittedCaught, "more caught exception") + " omitted");
    }
    return all.lines;
  }

  private void add(Node.Caught caught) {
    Node node = caught.node();
    String age = caught.millis() < 1 ? "<1" : String.valueOf(caught.millis());
    ValueLines values = ValueLines.ofCaught(node, config);
    addException("caught " + typeAndPlace(node) + ", " + age + " ms earlier", node, values);
    for (Node next = node.cause(); next != null; next = next.cause()) {
      addException("its cause " + typeAndPlace(next), next, values);
    }
  }

  private static String typeAndPlace(Node node) {
    return node.type() + node.location().map(frame -> " in " + Frames.format(frame)).orElse("");
  }

  private void addException(String heading, Node node, ValueLines values) {
    String message = node.text() == null ? "" : ": " + Text.cut(node.text(), MESSAGE_LENGTH);
    lines.add(Text.escape(heading + message));
    if (config.logCarrier() || !node.isReport()) {
      List<Fact> facts = node.facts.stream().filter(fact -> !fact.isSpanTrace()).toList();
      SectionLines sections = new SectionLines(limits, config, Integer.MAX_VALUE);
      lines.addAll(
          new AttachmentItems(Style.ASCII, new StackLines(Style.ASCII, limits, config), sections)
              .blockLines(facts, node.omittedAttachments()));
    }
    lines.addAll(StackLines.passed(node));
    values.of(node).forEach(line -> lines.add(line.text()));
    long others = node.otherFailures() + node.omittedChildren() + node.omittedCauses();
    if (others > 0) {
      lines.add("... " + Text.count(others, "more failure") + " omitted");
    }
  }
}
