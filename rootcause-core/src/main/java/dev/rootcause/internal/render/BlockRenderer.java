package dev.rootcause.internal.render;

import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import dev.rootcause.render.Style;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes the block: the message of a suppressed exception that says what a stack trace does not.
 * Each line starts with {@code at}, so that log collectors take it for part of the trace.
 */
final class BlockRenderer {
  static final String FIRST_LINE = "context of this failure";

  private static final String AT = "\n\t\tat ";

  private final AttachmentItems attachments;
  private final StringBuilder body = new StringBuilder(512);

  /** Span traces that this block is to show, and those that carriers show; outermost first. */
  private final List<Section> ownSpans = new ArrayList<>();

  private final List<Section> carriedSpans = new ArrayList<>();

  /** Reports keep their attachments out of logs if carriers are off. */
  private final boolean withAttachments;

  private BlockRenderer(Limits limits, boolean withAttachments) {
    StackLines stacks = new StackLines(Style.ASCII, limits);
    this.attachments = new AttachmentItems(Style.ASCII, limits, stacks, Integer.MAX_VALUE);
    this.withAttachments = withAttachments;
  }

  /** A report's own attachments, and what is known of the plain exceptions beneath it. */
  static String carrier(Node report, Limits limits) {
    BlockRenderer block = new BlockRenderer(limits, true);
    block.show(report);
    report.children.forEach(child -> block.visit(child, false));
    long omitted = report.state == null ? 0 : report.state.omittedChildren();
    if (omitted > 0) {
      block.line("... " + Text.count(omitted, "more failure") + " omitted");
    }
    return block.finish(true);
  }

  /**
   * What a logger that prints {@code logged} would miss of the tree, or the empty string.
   *
   * @param top that exception, or the outermost report above it
   */
  static String logEntry(Node top, Throwable logged, Limits limits, boolean withAttachments) {
    BlockRenderer block = new BlockRenderer(limits, withAttachments);
    Node node = top;
    for (; node.throwable != logged && !node.children.isEmpty(); node = node.children.get(0)) {
      if (node.state != null) {
        String type = node.isBareReport() ? "" : node.type() + ": ";
        block.line("report " + Text.escape(type + node.text()));
        node.children.stream().skip(1).forEach(block::mention);
      }
      block.show(node);
    }
    block.visit(node, false);
    while (!node.children.isEmpty() && !node.children.get(0).suppressed) {
      node = node.children.get(0);
    }
    if (node.lostItsStack()) {
      block.line(Node.LOST_STACK);
    }
    String text = block.finish(false);
    return block.body.isEmpty() ? "" : text;
  }

  private void mention(Node sibling) {
    line("also " + LineRenderer.render(sibling));
  }

  private void visit(Node node, boolean underCarrier) {
    boolean carried = node.state == null ? underCarrier : node.hasCarrier;
    if (carried) {
      for (int i = 0; i < node.entries.size(); i++) {
        boolean found = node.endsWithFoundSpans && i == node.entries.size() - 1;
        addIfSpans(found ? ownSpans : carriedSpans, node.entries.get(i));
      }
    } else {
      show(node);
    }
    node.children.forEach(child -> visit(child, carried));
  }

  private void show(Node node) {
    List<Entry> values = new ArrayList<>();
    for (Entry entry : node.entries) {
      if (!addIfSpans(ownSpans, entry) && (withAttachments || node.state == null)) {
        values.add(entry);
      }
    }
    List<Item> items = new ArrayList<>();
    attachments.addTo(items, values, node.omittedAttachments);
    for (Item item : items) {
      line((item.first().ink() == Ink.PLAIN ? "value " : "") + item.first().text());
      item.rest().forEach(rest -> line("  " + rest.plain().replaceFirst("^at ", "")));
    }
  }

  private static boolean addIfSpans(List<Section> sections, Entry entry) {
    return Sections.traceId(entry) != null && entry.value() instanceof Section s && sections.add(s);
  }

  /** Error trackers group by the first two lines, with ids masked. So only an id varies there. */
  private String finish(boolean keepsOwnSpans) {
    Set<String> traces = new HashSet<>();
    for (Section section : carriedSpans) {
      traces.add(Sections.traceId(section));
      attachments.spansOf(section);
    }
    String trace = traces.isEmpty() ? "(none)" : "(see the other block)";
    // The deepest first: the spans of those above are mostly among its own.
    for (int i = ownSpans.size() - 1; i >= 0; i--) {
      String id = Sections.traceId(ownSpans.get(i));
      if (id != null && traces.add(id)) {
        String text = "trace_id=" + Text.escape(id);
        if (trace.startsWith("(")) {
          trace = text;
        } else {
          line("trace " + text);
        }
      }
      spans(ownSpans.get(i), keepsOwnSpans && i == ownSpans.size() - 1);
    }
    return FIRST_LINE + AT + "trace " + trace + body;
  }

  private void spans(Section section, boolean evenIfSaid) {
    int before = attachments.spanFacts();
    List<String> lines = attachments.spansOf(section);
    if (lines == null) {
      List<Item> items = new ArrayList<>();
      attachments.addBlock(items, Entry.of(null, section), section);
      for (Item item : items) {
        line(item.first().text());
        item.rest().forEach(rest -> line("  " + rest.plain()));
      }
    } else if (!lines.isEmpty() && (evenIfSaid || attachments.spanFacts() > before)) {
      String title = lines.get(0);
      line(lines.size() == 1 ? title : title.substring(title.indexOf(' ') + 1) + ":");
      attachments.cut(lines.subList(1, lines.size())).forEach(span -> line("span " + span));
    }
  }

  private void line(String text) {
    body.append(AT).append(text);
  }
}
