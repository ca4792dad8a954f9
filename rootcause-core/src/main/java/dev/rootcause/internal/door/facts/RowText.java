package dev.rootcause.internal.door.facts;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a row as {@code name{key=value key="text"}}. */
public final class RowText {
  private static final int LONGEST_VARIABLE = 400;
  private static final int SHORTEST_VARIABLE = 48;

  /** Of a text that was cut before redaction, whose end may be half a secret. */
  private static final int START_OF_CUT_TEXT = 200;

  /** About the length of the mark of a cut. */
  private static final int MARK = 26;

  private RowText() {}

  /** Adds the row to {@code lines}, and breaks between attributes to stay within {@code width}. */
  public static void add(List<String> lines, Facts.Row row, int width, int valueLength) {
    if (row.id() == null) {
      lines.add(row.remark());
      return;
    }
    StringBuilder line = new StringBuilder(128);
    escape(line, row.name(), false);
    Object[] attributes = row.attributes();
    boolean variables = row.role().equals(Facts.VARIABLES);
    for (int i = 0; i < attributes.length; i += 2) {
      int start = line.append(i > 0 ? " " : variables ? ": " : "{").length();
      escape(line, (String) attributes[i], false);
      int from = line.append('=').length();
      value(line, attributes[i + 1]);
      cutMiddle(line, from, valueLength);
      if (line.length() >= width && i > 0) {
        lines.add(line.substring(0, start - 1));
        line.replace(0, start, "    ");
      }
    }
    line.append(attributes.length == 0 || variables ? "" : "}")
        .append(row.remark().isEmpty() ? "" : " ");
    lines.add(line.append(row.remark()).toString());
  }

  /** A row of redacted variables, each as one word, in about so many characters. */
  public static Facts.Row within(Facts.Row row, int characters) {
    Object[] all = row.attributes().clone();
    StringBuilder[] texts = new StringBuilder[all.length / 2];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = new StringBuilder();
      value(texts[i], all[2 * i + 1]);
    }
    // The longest give way first.
    int length = LONGEST_VARIABLE;
    while (length > SHORTEST_VARIABLE && sizeOf(all, texts, length) > characters) {
      length = length * 3 / 4;
    }
    int room = characters;
    for (int i = 0; i < texts.length; i++) {
      if (room < 0) {
        return new Facts.Row(
            row.id(),
            row.role(),
            row.name(),
            Arrays.copyOf(all, 2 * i),
            "..." + (texts.length - i) + " more");
      }
      if (texts[i].length() > length + MARK && all[2 * i + 1] instanceof Facts.Opened opened) {
        texts[i].setLength(0);
        value(texts[i], oneLevel(opened));
      }
      cutMiddle(texts[i], 0, length);
      all[2 * i + 1] = new Facts.Word(texts[i].toString(), true);
      room -= all[2 * i].toString().length() + 2 + texts[i].length();
    }
    return row.with(all);
  }

  /** An object's own fields say more than those of its members. */
  private static Facts.Opened oneLevel(Facts.Opened opened) {
    Object[] members = opened.members().clone();
    for (int i = 1; i < members.length; i += 2) {
      if (members[i] instanceof Facts.Opened inner && !inner.before().isEmpty()) {
        StringBuilder text = new StringBuilder();
        value(text, inner);
        String closed = inner.before() + "..." + text.charAt(text.length() - 1);
        members[i] = text.length() > SHORTEST_VARIABLE ? new Facts.Word(closed, true) : inner;
      }
    }
    return new Facts.Opened(opened.before(), members, opened.after());
  }

  private static int sizeOf(Object[] all, StringBuilder[] texts, int length) {
    int size = 0;
    for (int i = 0; i < texts.length; i++) {
      size += all[2 * i].toString().length() + 2 + Math.min(texts[i].length(), length + MARK);
    }
    return size;
  }

  private static void cutMiddle(StringBuilder line, int from, int length) {
    int excess = line.length() - from - length;
    if (excess > MARK) {
      int start = whole(line, from + length / 2);
      int end = whole(line, from + length / 2 + excess);
      line.replace(start, end, "...[" + (end - start) + " more characters]...");
    }
  }

  /** The place, or the one before it if it lies inside a character. */
  private static int whole(CharSequence text, int at) {
    return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }

  private static void value(StringBuilder out, @Nullable Object value) {
    if (value instanceof String text) {
      escape(out.append('"'), text, true);
      out.append('"');
    } else if (value instanceof Long number) {
      out.append(number.longValue());
    } else if (value instanceof Boolean flag) {
      out.append(flag.booleanValue());
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        value(out.append(i == 0 ? "" : ", "), list.get(i));
      }
      out.append(']');
    } else if (value instanceof Facts.Word word) {
      escape(out, word.text(), false);
    } else if (value instanceof Facts.Opened cut
        && cut.before().isEmpty()
        && cut.members()[1] instanceof String text) {
      value(out, text.substring(0, whole(text, Math.min(text.length(), START_OF_CUT_TEXT))));
      out.append(cut.after());
    } else if (value instanceof Facts.Opened opened) {
      escape(out, opened.before(), false);
      for (int i = 0; i < opened.members().length; i += 2) {
        String name = (String) opened.members()[i];
        escape(out.append(i == 0 ? "" : ", "), name, false);
        value(out.append(name.isEmpty() ? "" : "="), opened.members()[i + 1]);
      }
      out.append(opened.after());
    } else {
      out.append(value);
    }
  }

  /** The renderers escape too, but {@code toString()} does not pass through them. */
  private static void escape(StringBuilder out, String text, boolean quoted) {
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '"' && c < 0x7f && c != '\\') {
        continue;
      }
      boolean quote = quoted && (c == '"' || c == '\\');
      if (quote || c < ' ' || (c >= 0x7f && isControl(c))) {
        out.append(text, from, i).append('\\');
        out.append(quote ? String.valueOf(c) : c == '\n' ? "n" : "u%04x".formatted((int) c));
        from = i + 1;
      }
    }
    if (from == 0) {
      out.append(text);
    } else {
      out.append(text, from, text.length());
    }
  }

  private static boolean isControl(char c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
