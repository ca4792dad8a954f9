package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the block: the message of a suppressed exception that says what a stack trace does not.
 * Each line starts with {@code at}, so that log collectors take it for part of the trace.
 */
public final class BlockRenderer {
  public static final String FIRST_LINE = "context of this failure";
  private static final String AT = "\n\t\tat ";
  private static final int NAMING_LENGTH = 80;

  private final AttachmentItems attachments;
  private final SectionLines sections;
  private final boolean isCarrier;
  private final StringBuilder body = new StringBuilder(512);

  /** The span traces that this block is to show, deepest first. */
  private final Deque<Owned> spans = new ArrayDeque<>();

  /** What sources know of the logging call. */
  private final List<Fact> around = new ArrayList<>();

  /** The traces that have been named, here or in another report's carrier. */
  private final Set<@Nullable String> traces = new HashSet<>();

  private record Owned(Node node, Fact fact) {}

  private BlockRenderer(Limits limits, Config config, boolean isCarrier) {
    this.sections = new SectionLines(limits, config, Integer.MAX_VALUE);
    this.attachments =
        new AttachmentItems(Style.ASCII, new StackLines(Style.ASCII, limits, config), sections);
    this.isCarrier = isCarrier;
  }

  /** A report's own attachments, and what is known of the plain exceptions beneath it. */
  public static String carrier(Node report, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config, true);
    block.show(report, false, true);
    report.nodes.forEach(child -> block.visit(child, false, true));
    long omitted = Math.min(report.omittedChildren(), report.otherFailures());
    if (omitted > 0) {
      block.line("... " + Text.count(omitted, "more failure") + " omitted");
    }
    return block.finish();
  }

  /**
   * What a logger would miss of the tree. Reports keep their attachments out of it if carriers are
   * off.
   */
  public static String logEntry(Node top, String identity, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config, false);
    block.line("failure " + identity);
    Node node = top;
    for (; !node.isLogged && node.cause() != null; node = node.nodes.get(0)) {
      block.peeled(node);
      block.show(node, false, config.logCarrier());
    }
    block.visit(node, false, config.logCarrier());
    while (node.cause() != null) {
      node = node.nodes.get(0);
    }
    if (node.lostItsStack) {
      block.line(StackLines.LOST);
    }
    return block.finish();
  }

  private void peeled(Node node) {
    if (node.isReport()) {
      line("report " + Text.escape((node.isBareReport() ? "" : node.type() + ": ") + node.text()));
      node.nodes.stream().skip(1).forEach(other -> line("also " + LineRenderer.render(other)));
    } else if (!node.echoesCause && node.text() != null) {
      line("wrapper " + Text.escape(node.type() + ": " + node.text()));
    }
  }

  private void visit(Node node, boolean underCarrier, boolean withAttachments) {
    boolean carried = node.isReport() ? node.hasCarrier : underCarrier;
    show(node, carried, withAttachments);
    node.nodes.forEach(child -> visit(child, carried, withAttachments));
  }

  private void show(Node node, boolean carried, boolean withAttachments) {
    List<Fact> values = new ArrayList<>();
    for (Fact fact : node.facts) {
      boolean held = fact.origin() == Fact.Origin.HELD;
      if (held ? carried : isCarrier) {
        if (held && fact.isSpanTrace()) {
          traces.add(fact.ids().get("trace_id"));
          sections.passOver(fact);
        }
      } else if (fact.isSpanTrace()) {
        spans.push(new Owned(node, fact));
      } else if (fact.origin() == Fact.Origin.AROUND) {
        around.add(fact);
      } else if (withAttachments || !node.isReport()) {
        values.add(fact);
      }
    }
    List<Item> items = new ArrayList<>();
    attachments.addTo(items, values, carried ? 0 : node.omittedAttachments());
    for (Item item : items) {
      line((item.first().ink() == Ink.PLAIN ? "value " : "") + item.first().text());
      item.rest().forEach(rest -> line("  " + rest.plain().replaceFirst("^at ", "")));
    }
  }

  /** Error trackers group by the first two lines, with ids masked. So only an id varies there. */
  private String finish() {
    sectionsAround(true);
    String trace = traces.isEmpty() ? "(none)" : "(see the other block)";
    IdentityHashMap<Owned, SectionLines.Shown> news = new IdentityHashMap<>(4);
    for (Owned each : spans) {
      SectionLines.Shown shown = sections.of(each.fact, true);
      if (shown.isNews() || (isCarrier && spans.size() == 1 && !shown.lines().isEmpty())) {
        news.put(each, shown);
      }
    }
    for (Owned each : spans) {
      String id = each.fact.ids().get("trace_id");
      if (id != null && traces.add(id)) {
        if (trace.startsWith("(")) {
          trace = "trace_id=" + Text.escape(id);
        } else {
          line("trace trace_id=" + Text.escape(id));
        }
      }
      SectionLines.Shown shown = news.get(each);
      if (shown != null) {
        section(each.fact, shown, news.size() > 1 || each.node.isSuppressed() ? of(each.node) : "");
      }
    }
    sectionsAround(false);
    return FIRST_LINE + AT + "trace " + trace + body;
  }

  private static boolean comesFirst(Fact fact) {
    Facts facts = fact.facts();
    return facts != null && facts.title().isEmpty();
  }

  private void sectionsAround(boolean first) {
    for (Fact fact : around) {
      if (comesFirst(fact) == first) {
        section(fact, sections.of(fact, true), "");
      }
    }
  }

  /** Tells whose section it is. */
  private static String of(Node node) {
    String type = node.type().substring(node.type().lastIndexOf('.') + 1);
    String name = node.text() == null ? type : type + ": " + Text.cut(node.text(), NAMING_LENGTH);
    return (node.isSuppressed() ? " (suppressed " : " (") + Text.escape(name) + ")";
  }

  private void section(Fact fact, SectionLines.Shown shown, String owner) {
    Facts facts = fact.facts();
    if (!comesFirst(fact)) {
      line(shown.lines().isEmpty() ? shown.title() : shown.title() + owner + ":");
    }
    for (String text : shown.lines()) {
      body.append(AT).append(facts == null ? Facts.SPAN : facts.kind()).append(' ').append(text);
    }
  }

  private void line(String text) {
    body.append(AT).append(text);
  }
}
