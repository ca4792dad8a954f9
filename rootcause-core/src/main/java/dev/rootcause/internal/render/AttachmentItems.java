package dev.rootcause.internal.render;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.ByType;
import dev.rootcause.internal.Config;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import dev.rootcause.internal.Sources;
import dev.rootcause.render.Style;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists attachments for one tree or block, and says each id and each span's attributes once. */
final class AttachmentItems {
  private final ByType<String> formatters = Config.current().attachmentFormatters();
  private final Style style;
  private final Limits limits;
  private final StackLines stacks;
  private final Set<String> said = new HashSet<>();
  private final Map<String, Object> saidOfSpans = new HashMap<>();
  private final Set<String> spansHere = new HashSet<>();
  private final int width;

  AttachmentItems(Style style, Limits limits, StackLines stacks, int width) {
    this.width = width;
    this.style = style;
    this.limits = limits;
    this.stacks = stacks;
  }

  /** Adds ids, then values and notes, then blocks. */
  void addTo(List<Item> items, List<Entry> entries, long omitted) {
    spansHere.clear();
    List<Item> values = new ArrayList<>();
    List<Item> blocks = new ArrayList<>();

    for (Entry entry : entries) {
      Object value = entry.stored() == null ? entry.value() : null;
      if (value instanceof Section section) {
        addId(items, Sections.first(Sections.ids(section)));
      }
      boolean block = value instanceof Section || value instanceof StackTrace;
      if (value != null && block && formatters.apply(value) == null) {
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

  void addBlock(List<Item> blocks, Entry entry, Object value) {
    String key = style.showsValues() ? keyOf(entry) : "";
    if (value instanceof StackTrace trace) {
      blocks.add(Item.block(key + StackLines.TITLE, stacks.of(trace.frames(), 0)));
    } else if (value instanceof Section section) {
      List<String> spans = style.showsValues() ? spansOf(section) : null;
      if (spans != null && spans.isEmpty()) {
        return;
      }
      String title =
          key + Text.escape(spans != null ? spans.get(0) : Sections.title(section, limits));
      int length = Math.max(128, limits.valueLength());
      List<String> lines =
          spans != null
              ? cut(spans.subList(1, spans.size()))
              : Sections.lines(
                  () ->
                      section.lines(style.showsValues()).stream()
                          .limit(limits.outputBytes())
                          .map(line -> Config.current().scrub(String.valueOf(line)))
                          .toList(),
                  length,
                  limits);
      if (lines.isEmpty()) {
        if (style.showsValues() && said.add(title)) {
          blocks.add(Item.line(Ink.ADVICE, title));
        }
      } else {
        Item block = Item.block(title, Item.inked(Ink.PLAIN, lines));
        // A hook and a call by hand may both have attached the same thing.
        boolean again =
            spans != null
                ? !spansHere.add(title + Sections.ids(section))
                : blocks.stream().anyMatch(block::readsAs);
        if (!again) {
          blocks.add(block);
        }
      }
    }
  }

  /** The title and lines of a span trace, which then count as said; null for another section. */
  @Nullable List<String> spansOf(Section section) {
    boolean hints = Config.current().hints();
    return Sources.askSpans(
        source -> source.describe(section, saidOfSpans, width, limits.valueLength(), hints));
  }

  List<String> cut(List<String> spanLines) {
    return Sections.lines(() -> spanLines, Math.max(512, limits.nameLength()), limits);
  }

  /** How much has been said of spans. It grows with each span or set of attributes that is new. */
  int spanFacts() {
    return saidOfSpans.size();
  }

  private String keyOf(Entry entry) {
    Optional<String> key = entry.key();
    return key.isEmpty() ? "" : Text.escape(Text.cut(key.get(), limits.valueLength())) + ": ";
  }
}
