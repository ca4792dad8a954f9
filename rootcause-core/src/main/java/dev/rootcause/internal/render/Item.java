package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * One thing listed under an exception. All its text is escaped already.
 *
 * @param rest the lines after the first
 * @param boxed whether the rest is a block of its own, not the first line's continuation
 */
record Item(Line first, List<Line> rest, boolean boxed) {
  /** The remark follows the text, faintly. */
  record Line(Ink ink, String text, String remark) {
    Line(Ink ink, String text) {
      this(ink, text, "");
    }

    String plain() {
      return text.concat(remark);
    }
  }

  static Item line(Ink ink, String text) {
    return new Item(new Line(ink, text), List.of(), false);
  }

  /** Takes text that is not yet escaped, and may have line breaks. */
  static Item text(Ink ink, String raw) {
    List<Line> lines = inked(ink, Text.lines(raw));
    return new Item(lines.get(0), lines.subList(1, lines.size()), false);
  }

  static Item block(String title, List<Line> lines) {
    return new Item(new Line(Ink.TITLE, title), lines, true);
  }

  static List<Line> inked(Ink ink, List<String> texts) {
    List<Line> lines = new ArrayList<>(texts.size());
    for (String text : texts) {
      lines.add(new Line(ink, text));
    }
    return lines;
  }
}
