package dev.rootcause.internal.door.sources;

import static dev.rootcause.internal.text.Quoting.escape;

import dev.rootcause.internal.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a row as {@code name{key=value key="text"}}. */
public final class RowText {
  /** About the length of the mark of a cut. */
  private static final int MARK = 26;

  private RowText() {}

  /** Adds the row to {@code lines}, and breaks between attributes to stay within {@code width}. */
  public static void add(List<String> lines, Table.Row row, int width, int valueLength) {
    if (row.id() == null) {
      lines.add(row.remark());
      return;
    }
    StringBuilder line = new StringBuilder(128);
    escape(line, row.name(), false);
    Object[] attributes = row.attributes();

    for (int i = 0; i < attributes.length; i += 2) {
      int start = line.append(i > 0 ? " " : "{").length();
      escape(line, (String) attributes[i], false);
      int from = line.append('=').length();
      value(line, attributes[i + 1]);
      cutMiddle(line, from, valueLength);
      if (line.length() >= width && i > 0) {
        lines.add(line.substring(0, start - 1));
        line.replace(0, start, "    ");
      }
    }
    line.append(attributes.length == 0 ? "" : "}").append(row.remark().isEmpty() ? "" : " ");
    lines.add(line.append(row.remark()).toString());
  }

  private static void cutMiddle(StringBuilder line, int from, int length) {
    int excess = line.length() - from - length;
    if (excess > MARK) {
      int start = Text.boundary(line, from + length / 2);
      int end = Text.boundary(line, from + length / 2 + excess);
      line.replace(start, end, "...[" + (end - start) + " more characters]...");
    }
  }

  private static void value(StringBuilder out, @Nullable Object value) {
    if (value instanceof String text) {
      escape(out.append('"'), text, true);
      out.append('"');
    } else if (value instanceof Long number) {
      out.append(number.longValue());
    } else if (value instanceof Integer number) {
      out.append(number.intValue());
    } else if (value instanceof Boolean flag) {
      out.append(flag.booleanValue());
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        value(out.append(i == 0 ? "" : ", "), list.get(i));
      }
      out.append(']');
    } else {
      out.append(value);
    }
  }
}
