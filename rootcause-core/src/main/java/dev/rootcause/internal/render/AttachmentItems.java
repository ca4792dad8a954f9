package dev.rootcause.internal.render;

import dev.rootcause.Attachment;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.render.Style;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists attachments for one tree or block, and says each id and each span's attributes once. */
final class AttachmentItems {
  private final Style style;
  private final StackLines stacks;
  private final Set<String> said = new HashSet<>();
  final SectionLines sections;

  AttachmentItems(Style style, StackLines stacks, SectionLines sections) {
    this.style = style;
    this.stacks = stacks;
    this.sections = sections;
  }

  /** Adds ids, then values and notes, then blocks. */
  void addTo(List<Item> items, List<Fact> facts, long omitted) {
    List<Item> values = new ArrayList<>();
    List<Item> blocks = new ArrayList<>();
    Set<Object> here = new HashSet<>();
    for (Fact fact : facts) {
      if (!fact.ids().isEmpty()) {
        addId(items, fact.ids().entrySet().iterator().next());
      }
      if (!(fact instanceof Fact.Plain)) {
        addBlock(blocks, fact, here);
      } else if (style.showsValues()) {
        boolean advice = fact.label().kind() != Attachment.Kind.VALUE;
        String label = advice ? fact.label().kind().name().toLowerCase(Locale.ROOT) + ": " : "";
        values.add(Item.text(advice ? Ink.ADVICE : Ink.PLAIN, label + keyOf(fact) + fact.data()));
      }
    }
    items.addAll(values);
    items.addAll(blocks);
    if (omitted > 0) {
      String count = Text.count(omitted, "more attachment");
      items.add(Item.line(Ink.FAINT, Glyphs.of(style).more() + " " + count + " omitted"));
    }
  }

  /** The same as lines of the block. */
  List<String> blockLines(List<Fact> facts, long omitted) {
    List<Item> items = new ArrayList<>();
    addTo(items, facts, omitted);
    List<String> lines = new ArrayList<>();
    for (Item item : items) {
      lines.add((item.first().ink() == Ink.PLAIN ? "value " : "") + item.first().text());
      item.rest().forEach(rest -> lines.add("  " + rest.plain().replaceFirst("^at ", "")));
    }
    return lines;
  }

  void addId(List<Item> items, Map.@Nullable Entry<String, String> id) {
    if (id != null && style.showsValues()) {
      String text = Text.escape(id.getKey() + "=" + id.getValue());
      if (said.add(text)) {
        items.add(Item.line(Ink.PLAIN, text));
      }
    }
  }

  private void addBlock(List<Item> blocks, Fact fact, Set<Object> here) {
    if (fact instanceof Fact.Stack stack) {
      blocks.add(Item.block(keyOf(fact) + StackLines.TITLE, stacks.of(stack.frames())));
      return;
    }
    SectionLines.Shown shown = sections.of(fact, style.showsValues());
    String title = keyOf(fact) + heading(fact, shown);
    // A hook and a call by hand may both have attached the same thing.
    boolean isNew = here.add(List.of(title, fact.isSpanTrace() ? fact.ids() : shown.lines()));
    if (!shown.lines().isEmpty()) {
      if (isNew || (shown.isNews() && fact instanceof Fact.Rows)) {
        blocks.add(Item.block(title, Item.inked(Ink.PLAIN, shown.lines())));
      }
    } else if (shown.isNews() && style.showsValues() && said.add(title)) {
      blocks.add(Item.line(Ink.ADVICE, title));
    }
  }

  private static String heading(Fact fact, SectionLines.Shown shown) {
    String title = shown.title();
    if (!(fact instanceof Fact.Rows rows) || shown.lines().isEmpty()) {
      return title;
    }
    return rows.table().isSpans()
        ? "Tracing " + title
        : Character.toUpperCase(title.charAt(0)) + title.substring(1);
  }

  private String keyOf(Fact fact) {
    String key = fact.label().key();
    return key == null || !style.showsValues() ? "" : Text.escape(key) + ": ";
  }
}
