package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayList;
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
  private final boolean withAttachments;

  /** Null in a carrier, which never has values. */
  private final @Nullable ValueLines values;

  private final StringBuilder body = new StringBuilder(512);

  /** The exceptions that have something to say, in the order of a stack trace. */
  private final List<Member> members = new ArrayList<>();

  /** The span traces that this block is to show, deepest first. */
  private final List<Owned> spans = new ArrayList<>();

  /** What else the sources know of the logging call. */
  private final List<Fact> around = new ArrayList<>();

  /** The traces that have been named, here or in another report's carrier. */
  private final Set<@Nullable String> traces = new HashSet<>();

  /** The logger does not print an exception that a container has peeled off. */
  private record Member(Node node, boolean isPeeled, List<String> lines) {}

  private record Owned(Node node, Fact fact) {}

  private BlockRenderer(Limits limits, Config config, @Nullable ValueLines values) {
    this.sections = new SectionLines(limits, config, Integer.MAX_VALUE);
    this.attachments =
        new AttachmentItems(Style.ASCII, new StackLines(Style.ASCII, limits, config), sections);
    this.values = values;
    this.withAttachments = values == null || config.logCarrier();
  }

  /** A report's own attachments, and what is known of the plain exceptions beneath it. */
  public static String carrier(Node report, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config, null);
    block.visit(report, false, false);
    block.members.forEach(member -> member.lines.forEach(block::line));
    long omitted = Math.min(report.omittedChildren(), report.otherFailures());
    if (omitted > 0) {
      block.line("... " + Text.count(omitted, "more failure") + " omitted");
    }
    return block.finish("attachments:");
  }

  /**
   * All that a logger would miss of the tree, with what its carriers hold. Reports keep their
   * attachments out of it if carriers are off.
   */
  public static String logEntry(Node top, String identity, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config, new ValueLines(top, limits, config));
    block.line("failure " + identity);
    block.visit(top, !top.isLogged && top.cause() != null, false);
    boolean named =
        block.members.size() > 1
            || top.any(node -> node.nodes.size() > (node.cause() == null ? 0 : 1));
    for (Member member : block.members) {
      if (named || member.isPeeled) {
        block.line(heading(member));
      }
      member.lines.forEach(block::line);
    }
    if (top.root().lostItsStack) {
      block.line(StackLines.LOST);
    }
    CaughtLines.of(top, limits, config).forEach(block::line);
    block.spans.addAll(spansOfCaught(top));
    return block.finish(null);
  }

  /** For an entry that has no exception. The top of its tree holds the logging call's spans. */
  public static String warning(Node top, Limits limits, Config config) {
    BlockRenderer block = new BlockRenderer(limits, config, new ValueLines(top, limits, config));
    block.spans.addAll(spansOfCaught(top));
    block.visit(top, false, false);
    CaughtLines.of(top, limits, config).forEach(block::line);
    return block.finish(null);
  }

  private static List<Owned> spansOfCaught(Node top) {
    List<Owned> all = new ArrayList<>();
    for (Node.Caught each : top.caught) {
      Fact trace = each.node().deepestSpans();
      if (trace != null) {
        all.add(new Owned(each.node(), trace));
      }
    }
    return all;
  }

  private static String heading(Member member) {
    Node node = member.node;
    if (!member.isPeeled) {
      return (node.isReport() ? "report " : "exception ")
          + Text.escape(name(node, node.isBareReport()));
    }
    String text = node.echoesCause || node.text() == null ? "" : ": " + node.text();
    return (node.isReport() ? "report " : "wrapper ")
        + Text.escape(node.isBareReport() ? String.valueOf(node.text()) : node.type() + text);
  }

  private static String name(Node node, boolean byMessage) {
    String type = node.type().substring(node.type().lastIndexOf('.') + 1);
    String text = node.echoesCause ? null : node.text();
    if (text == null) {
      return type;
    }
    // A cut must save more than its mark takes.
    String shown = text.length() > NAMING_LENGTH + 32 ? Text.cut(text, NAMING_LENGTH) : text;
    return byMessage ? shown : type + ": " + shown;
  }

  /** Takes whether the logger leaves it out, and whether another carrier shows what it holds. */
  private void visit(Node node, boolean isPeeled, boolean carried) {
    List<Owned> own = new ArrayList<>(1);
    List<String> lines = attachmentsOf(node, carried, own);
    if (values != null) {
      lines.addAll(StackLines.passed(node));
      values.of(node).forEach(line -> lines.add(line.text()));
      long omitted = node.omittedChildren() + node.omittedCauses();
      if (omitted > 0) {
        lines.add("... " + Text.count(omitted, "more failure") + " omitted");
      }
    }
    if (isPeeled && node.isReport()) {
      node.nodes.stream().skip(1).forEach(other -> lines.add("also " + LineRenderer.render(other)));
    }
    if (!lines.isEmpty() || (isPeeled && !node.echoesCause && node.text() != null)) {
      members.add(new Member(node, isPeeled, lines));
    }
    int before = spans.size();
    for (Node child : node.nodes) {
      boolean isCause = child == node.cause();
      visit(
          child,
          isPeeled && isCause && !child.isLogged && child.cause() != null,
          values == null && (child.isReport() ? child.hasCarrier : carried));
      before = isCause ? spans.size() : before;
    }
    spans.addAll(before, own);
  }

  private List<String> attachmentsOf(Node node, boolean carried, List<Owned> traced) {
    List<Fact> shown = new ArrayList<>();
    for (Fact fact : node.facts) {
      Fact.Origin origin = fact.label().origin();
      if (origin == Fact.Origin.HELD ? carried : values == null) {
        if (origin == Fact.Origin.HELD && fact.isSpanTrace()) {
          traces.add(fact.ids().get("trace_id"));
          sections.passOver(fact);
        }
      } else if (fact.isSpanTrace()) {
        traced.add(new Owned(node, fact));
      } else if (origin == Fact.Origin.AROUND) {
        around.add(fact);
      } else if (withAttachments || !node.isReport()) {
        shown.add(fact);
      }
    }
    return attachments.blockLines(shown, carried ? 0 : node.omittedAttachments());
  }

  /**
   * Error trackers group by the first two lines, with ids and numbers masked. So the second is the
   * trace id, or the fingerprint, or else the heading that is given here.
   */
  private String finish(@Nullable String heading) {
    String second = heading;
    IdentityHashMap<Owned, SectionLines.Shown> news = new IdentityHashMap<>(4);
    for (Owned each : spans) {
      SectionLines.Shown shown = sections.of(each.fact, true);
      if (shown.isNews() || (values == null && spans.size() == 1 && !shown.lines().isEmpty())) {
        news.put(each, shown);
      }
    }
    boolean first = true;
    for (Owned each : spans) {
      String id = each.fact.ids().get("trace_id");
      if (id != null && traces.add(id)) {
        String trace = "trace trace_id=" + Text.escape(id);
        if (first) {
          second = trace;
        } else {
          line(trace);
        }
        first = false;
      }
      SectionLines.Shown shown = news.get(each);
      if (shown != null) {
        section(each.fact, shown, news.size() > 1 || each.node.isSuppressed() ? of(each.node) : "");
      }
    }
    around.forEach(fact -> section(fact, sections.of(fact, true), ""));
    return FIRST_LINE + (second == null ? "" : AT + second) + body;
  }

  /** Tells whose section it is. */
  private static String of(Node node) {
    return (node.isSuppressed() ? " (suppressed " : " (") + Text.escape(name(node, false)) + ")";
  }

  private void section(Fact fact, SectionLines.Shown shown, String owner) {
    line(shown.lines().isEmpty() ? shown.title() : shown.title() + owner + ":");
    String kind = fact instanceof Fact.Rows rows ? rows.table().kind() : Table.SPAN;
    shown.lines().forEach(text -> body.append(AT).append(kind).append(' ').append(text));
  }

  private void line(String text) {
    body.append(AT).append(text);
  }
}
