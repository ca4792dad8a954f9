package dev.rootcause.internal.render;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.Config;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Formatters;
import dev.rootcause.internal.Limits;
import dev.rootcause.render.Style;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists attachments for the tree and for the log carrier, and says each id only once. */
final class AttachmentItems {
  private final Formatters formatters = Config.current().attachmentFormatters();
  private final Style style;
  private final Limits limits;
  private final StackLines stacks;
  private final Set<String> said = new HashSet<>();

  AttachmentItems(Style style, Limits limits, StackLines stacks) {
    this.style = style;
    this.limits = limits;
    this.stacks = stacks;
  }

  /** Adds ids, then values and notes, then blocks. */
  void addTo(List<Item> items, List<Entry> entries, long omitted) {
    List<Item> values = new ArrayList<>();
    List<Item> blocks = new ArrayList<>();

    for (Entry entry : entries) {
      Object value = entry.stored() == null ? entry.value() : null;
      if (value instanceof Section section) {
        addId(items, Sections.first(Sections.ids(section)));
      }
      boolean block = value instanceof Section || value instanceof StackTrace;
      if (value != null && block && formatters.format(value) == null) {
        addBlock(blocks, entry, value);
      } else if (style.showsValues()) {
        values.add(valueItem(entry));
      }
    }
    items.addAll(values);
    items.addAll(blocks);
    if (omitted > 0) {
      String count = Text.count(omitted, "more attachment");
      items.add(Item.line(Ink.FAINT, Glyphs.of(style).more() + " " + count + " omitted"));
    }
  }

  void addId(List<Item> items, Map.@Nullable Entry<String, String> id) {
    if (id != null && style.showsValues()) {
      String text = Text.escape(id.getKey() + "=" + id.getValue());
      if (said.add(text)) {
        items.add(Item.line(Ink.PLAIN, text));
      }
    }
  }

  private Item valueItem(Entry entry) {
    String label =
        switch (entry.kind()) {
          case NOTE -> "note: ";
          case SUGGESTION -> "suggestion: ";
          case VALUE, HIDDEN -> "";
        };
    Ink ink = label.isEmpty() ? Ink.PLAIN : Ink.ADVICE;
    return Item.text(ink, label + keyOf(entry) + Values.dataOf(entry, limits));
  }

  private void addBlock(List<Item> blocks, Entry entry, Object value) {
    String key = style.showsValues() ? keyOf(entry) : "";
    if (value instanceof StackTrace trace) {
      blocks.add(Item.block(key + StackLines.TITLE, stacks.of(trace.frames(), 0)));
    } else if (value instanceof Section section) {
      String title = key + Text.escape(Sections.title(section, limits));
      List<String> lines = Sections.lines(section, style.showsValues(), limits);
      if (lines.isEmpty()) {
        if (style.showsValues() && said.add(title)) {
          blocks.add(Item.line(Ink.ADVICE, title));
        }
      } else {
        Item block = Item.block(title, Item.inked(Ink.PLAIN, lines));
        // A hook and a call by hand may both have attached the same thing.
        if (blocks.stream().noneMatch(block::readsAs)) {
          blocks.add(block);
        }
      }
    }
  }

  private String keyOf(Entry entry) {
    Optional<String> key = entry.key();
    return key.isEmpty() ? "" : Text.escape(Text.cut(key.get(), limits.valueLength())) + ": ";
  }
}
