package dev.rootcause.otel;

import dev.rootcause.otel.internal.AttributeValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a span as text. */
final class SpanText {
  private SpanText() {}

  /** Adds the span to {@code lines}, and breaks between attributes to stay within {@code width}. */
  static void add(
      List<String> lines, SpanInfo span, AttributeValues attributes, int width, int valueLength) {
    StringBuilder line = new StringBuilder(128);
    escape(line, span.name(), false);
    char separator = '{';
    for (int i = 0; i < attributes.size(); i++) {
      int start = line.append(separator).length();
      escape(line, attributes.key(i), false);
      int from = line.append('=').length();
      value(line, attributes.value(i));
      cutMiddle(line, from, valueLength);
      if (line.length() >= width && separator == ' ') {
        lines.add(line.substring(0, start - 1));
        line.replace(0, start, "    ");
      }
      separator = ' ';
    }
    if (separator == ' ') {
      line.append('}');
    }
    lines.add(line.append(span.isAbandoned() ? " (never ended; attributes lost)" : "").toString());
  }

  private static void cutMiddle(StringBuilder line, int from, int length) {
    int excess = line.length() - from - length;
    if (excess > 2) {
      int start = from + length / 2;
      line.replace(start, start + excess, "...[" + excess + " more characters]...");
    }
  }

  private static void value(StringBuilder out, @Nullable Object value) {
    if (value instanceof String text) {
      escape(out.append('"'), text, true);
      out.append('"');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        value(out.append(i == 0 ? "" : ", "), list.get(i));
      }
      out.append(']');
    } else if (value instanceof Long number) {
      out.append(number.longValue());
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
