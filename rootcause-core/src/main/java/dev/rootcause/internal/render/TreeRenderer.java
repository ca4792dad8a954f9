package dev.rootcause.internal.render;

import dev.rootcause.Backtrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Draws the tree. One instance draws once, and gives up when it passes the output limit. */
public final class TreeRenderer {

  private final StringBuilder out = new StringBuilder();
  private final boolean locationsOnly;

  /** Null once it has been drawn. */
  private @Nullable Entry entry;

  private final Style style;
  private final Glyphs glyphs;
  private final Limits limits;
  private final Config config;
  private final StackLines stacks;
  private final AttachmentItems attachments;
  private final @Nullable ValuePlaces values;
  private final SharedFrames sharedFrames = new SharedFrames();
  private final IdentityHashMap<Node, Integer> sharedCounts = new IdentityHashMap<>(8);

  /** What only a log entry's tree has. A folded one has no stacks. */
  public record Entry(String identity, boolean folded) {}

  private TreeRenderer(
      Node root, @Nullable Entry entry, Style style, Limits limits, Config config) {
    this.entry = entry;
    this.locationsOnly = config.has(Backtrace.OFF) || (entry != null && entry.folded);
    this.style = style;
    this.glyphs = Glyphs.of(style);
    this.limits = limits;
    this.config = config;
    this.stacks = new StackLines(style, limits, config);
    this.attachments =
        new AttachmentItems(style, stacks, new SectionLines(limits, config, Table.WIDTH));
    this.values =
        style.showsValues() && root.any(node -> !node.valueRows.isEmpty())
            ? new ValuePlaces(
                root, new ValueLines(root, limits, config), locationsOnly ? 1 : Integer.MAX_VALUE)
            : null;
  }

  public static StringBuilder render(
      Node root, @Nullable Entry entry, Style style, Limits limits, Config config) {
    TreeRenderer renderer = new TreeRenderer(root, entry, style, limits, config);
    renderer.reserveRoom(root);
    renderer.draw(root, " ", " ", null);
    if (limits.size() < config.limits().size()) {
      String notice =
          " cut to fit " + limits.outputBytes() + " bytes (ROOTCAUSE_LIMIT_OUTPUT_BYTES)";
      renderer.line(" ", Ink.FAINT, renderer.glyphs.more() + notice);
    }
    return renderer.out;
  }

  /** Growing the buffer would be a tenth of the work. */
  private void reserveRoom(Node root) {
    // The first glyph widens the buffer, which should happen while it is small.
    out.append(glyphs.bullet())
        .ensureCapacity(guessLength(root, Math.min(limits.outputBytes(), 1 << 18)));
    out.setLength(0);
  }

  private static int guessLength(Node node, int most) {
    long length =
        256 + 384L * node.facts.size() + (node.nodes.isEmpty() ? 96L * node.frames().size() : 0);
    for (int i = 0; i < node.nodes.size() && length < most; i++) {
      length += guessLength(node.nodes.get(i), most - (int) length);
    }
    return (int) Math.min(length, most);
  }

  /** The header goes after {@code lead}, and every other line after {@code gutter}. */
  private void draw(Node node, String lead, String gutter, @Nullable String outerThread) {
    if (out.length() > limits.outputBytes()) {
      return;
    }
    List<Item> items = items(node, outerThread);
    int branches = node.nodes.size() + (node.omittedChildren() > 0 ? 1 : 0);
    drawHeader(node, lead, gutter + (items.size() + branches > 0 ? glyphs.bar() : " ") + " ");
    for (int i = 0; i < items.size(); i++) {
      drawItem(items.get(i), gutter, i == items.size() - 1 && branches == 0);
    }
    String thread = node.thread().orElse(outerThread);
    for (int i = 0; i < branches; i++) {
      line(gutter + glyphs.bar(), Ink.PLAIN, "");
      boolean last = i == branches - 1;
      String fork = gutter + (last ? glyphs.corner() : glyphs.tee()) + glyphs.dash() + " ";
      if (i == node.nodes.size()) {
        String count = Text.count(node.omittedChildren(), "more failure");
        line(fork, Ink.FAINT, glyphs.more() + " " + count + " omitted");
      } else if (branches == 1) {
        draw(node.nodes.get(i), gutter, gutter, thread);
      } else {
        draw(node.nodes.get(i), fork, gutter + (last ? " " : glyphs.bar()) + "  ", thread);
      }
    }
  }

  private void drawHeader(Node node, String lead, String continuation) {
    List<String> lines = Text.lines(header(node));
    startLine(lead);
    Ink.ERROR.paint(out, glyphs.bullet(), style);
    out.append(' ');
    Ink.MESSAGE.paint(out, lines.get(0), style);
    if (node.isSuppressed()) {
      Ink.FAINT.paint(out, " (suppressed)", style);
    }
    if (node.isRepeat()) {
      Ink.FAINT.paint(out, node.isCycle() ? " (cycle: see above)" : " (same as above)", style);
    }
    for (int i = 1; i < lines.size(); i++) {
      line(continuation, Ink.MESSAGE, lines.get(i));
    }
  }

  private String header(Node node) {
    if (style.showsValues() && node.isBareReport()) {
      return String.valueOf(node.text());
    }
    String type = Text.cut(node.type(), limits.nameLength());
    boolean echo = node.echoesCause && node.omittedCauses() == 0 && !node.nodes.isEmpty();
    return !style.showsValues() || node.text() == null || echo ? type : type + ": " + node.text();
  }

  private List<Item> items(Node node, @Nullable String outerThread) {
    List<Item> items = new ArrayList<>();
    List<StackTraceElement> frames = node.frames();
    int shared = locationsOnly ? 0 : sharedCount(node);
    NavigableMap<Integer, List<String>> beneath =
        values == null ? Collections.emptyNavigableMap() : values.beneath(node);
    boolean showsCallers =
        !locationsOnly
            && (beneath.higherKey(0) != null || stacks.showsAny(frames, 1, frames.size() - shared));
    // A plain wrapper whose callers are all hidden or shared needs no block either.
    boolean hasLocationLine =
        !frames.isEmpty() && (node.isReport() || locationsOnly || (shared > 0 && !showsCallers));
    if (hasLocationLine) {
      items.add(Item.line(Ink.PLAIN, stacks.at(frames.get(0))));
    }
    if (entry != null) {
      items.add(Item.line(Ink.PLAIN, entry.identity));
      if (entry.folded) {
        items.add(Item.line(Ink.FAINT, FoldedRenderer.REASON));
      }
      entry = null;
    }
    String thread = node.isRepeat() ? null : node.thread().orElse(null);
    if (thread != null
        && outerThread != null
        && !thread.equals(outerThread)
        && style.showsValues()) {
      items.add(
          Item.line(Ink.PLAIN, "on thread " + Text.escape(Text.cut(thread, limits.valueLength()))));
    }
    if (node.lostItsStack) {
      items.add(Item.line(Ink.ADVICE, StackLines.LOST));
    }
    if (!node.remarks.isEmpty() && style.showsValues()) {
      items.add(Item.text(Ink.PLAIN, String.join("\n", node.remarks)));
    }
    attachments.addId(items, node.rescuedId);
    attachments.addTo(items, node.facts, node.omittedAttachments());
    List<ValueLines.Line> apart = values == null ? List.of() : values.apart(node);
    // It stands above the first values, wherever those are.
    List<Item> origin =
        values != null && !ValuePlaces.originOf(node).isEmpty()
            ? List.of(Item.line(Ink.ADVICE, apart.get(0).text()))
            : List.of();
    if (!frames.isEmpty() && !locationsOnly && (!hasLocationLine || showsCallers)) {
      items.addAll(origin);
      items.add(Item.block(StackLines.TITLE, stacks.of(frames, shared, beneath)));
    } else {
      if (hasLocationLine && (!beneath.isEmpty() || (stacks.showsSource() && !locationsOnly))) {
        // The location is all that prints of this stack, so its source and values go there.
        items.set(0, stacks.location(frames.get(0), beneath.getOrDefault(0, List.of())));
      }
      items.addAll(0, origin);
    }
    if (!node.coroutineFrames.isEmpty() && !locationsOnly) {
      items.add(Item.block("Stack trace of the coroutine", stacks.of(node.coroutineFrames)));
    }
    if (!node.passedFrames.isEmpty() && !locationsOnly) {
      items.add(Item.block("Your frames that it passed", stacks.of(node.passedFrames)));
    }
    addValues(items, apart.subList(origin.size(), apart.size()));
    List<String> caught = style.showsValues() ? CaughtLines.of(node, limits, config) : List.of();
    if (!caught.isEmpty()) {
      items.add(Item.block("Caught before it", Item.inked(Ink.PLAIN, caught)));
    }
    if (node.omittedCauses() > 0) {
      String count = Text.count(node.omittedCauses(), "cause");
      items.add(Item.line(Ink.FAINT, glyphs.more() + " " + count + " omitted"));
    }
    return items;
  }

  /** Adds the rows that stand beneath no frame of a stack. */
  private void addValues(List<Item> items, List<ValueLines.Line> rows) {
    List<Item.Line> frames = new ArrayList<>();
    List<Item> missing = new ArrayList<>();
    for (ValueLines.Line line : rows) {
      if (line.row() instanceof ValueRow.Frame in) {
        frames.add(new Item.Line(Ink.PLAIN, stacks.at(in.frame())));
        frames.addAll(StackLines.indented(line.wrapped()));
      } else if (line.row() instanceof ValueRow.Fields) {
        items.add(Item.text(Ink.VALUES, "fields: " + String.join("\n", line.wrapped())));
      } else if (line.row() instanceof ValueRow.Thrown) {
        frames.add(new Item.Line(Ink.ADVICE, line.text()));
      } else {
        missing.add(Item.line(Ink.FAINT, line.text()));
      }
    }
    if (!frames.isEmpty()) {
      items.add(Item.block("Values in further frames", frames));
    }
    items.addAll(missing);
  }

  /** A chain is registered from its far end, so that the root cause keeps the whole stack. */
  private int sharedCount(Node node) {
    Deque<Node> chain = new ArrayDeque<>();
    for (Node next = node; next != null && !sharedCounts.containsKey(next); ) {
      chain.push(next);
      next = next.nodes.isEmpty() ? null : next.nodes.get(0);
    }
    for (Node next : chain) {
      sharedCounts.put(next, next.frames().size() > 1 ? sharedFrames.add(next.frames()) : 0);
    }
    return sharedCounts.getOrDefault(node, 0);
  }

  private void drawItem(Item item, String gutter, boolean last) {
    line(gutter + (last ? glyphs.corner() : glyphs.tee()) + " ", item.first());
    if (item.rest().isEmpty()) {
      return;
    }
    String inner = gutter + (last ? " " : glyphs.bar()) + " ";
    String lead = inner + (item.boxed() ? glyphs.bar() : " ") + " ";
    for (Item.Line line : item.rest()) {
      line(lead, line);
    }
    if (item.boxed()) {
      line(inner + glyphs.corner() + glyphs.dash(), Ink.PLAIN, "");
    }
  }

  private void line(String lead, Item.Line line) {
    line(lead, line.ink(), line.text());
    if (!line.remark().isEmpty()) {
      Ink.FAINT.paint(out, line.remark(), style);
    }
  }

  private void line(String lead, Ink ink, String text) {
    if (out.length() <= limits.outputBytes()) {
      startLine(lead);
      ink.paint(out, text, style);
    }
  }

  private void startLine(String lead) {
    if (!out.isEmpty()) {
      out.append('\n');
    }
    Ink.FAINT.paint(out, lead, style);
  }
}
