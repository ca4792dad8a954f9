package dev.rootcause.internal.text;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes plain data as JSON. */
public final class Json {
  private Json() {}

  /** Takes null, booleans, numbers, lists and maps. Anything else is written as a string. */
  public static void write(StringBuilder out, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      map.forEach((key, item) -> member(out, String.valueOf(key), item));
      out.append('}');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (Object item : list) {
        separate(out);
        write(out, item);
      }
      out.append(']');
    } else if (value == null || value instanceof Boolean || isNumber(value)) {
      out.append(value);
    } else {
      string(out, value.toString());
    }
  }

  public static void member(StringBuilder out, String name, @Nullable Object value) {
    name(out, name);
    write(out, value);
  }

  public static void name(StringBuilder out, String name) {
    separate(out);
    string(out, name);
    out.append(':');
  }

  /** Adds a comma unless this is the first thing in its object or array. */
  public static void separate(StringBuilder out) {
    char last = out.charAt(out.length() - 1);
    if (last != '{' && last != '[') {
      out.append(',');
    }
  }

  /** JSON has no NaN or infinity. */
  private static boolean isNumber(Object value) {
    boolean floating = value instanceof Double || value instanceof Float;
    return value instanceof Number number && (!floating || Double.isFinite(number.doubleValue()));
  }

  private static void string(StringBuilder out, String text) {
    out.append('"');
    int unsafe = Text.firstUnsafe(text, 0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i == unsafe) {
        // Many parsers refuse a lone surrogate even when it is escaped.
        out.append(c == '\n' ? "\\n" : Text.unicodeEscape(Character.isSurrogate(c) ? '\ufffd' : c));
        unsafe = Text.firstUnsafe(text, i + 1);
      } else if (c == '\t') {
        out.append("\\t");
      } else if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** The text between a string's quotes, as it was before it was written. */
  public static String unescape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\' && text.charAt(++i) == 'u') {
        c = (char) java.util.HexFormat.fromHexDigits(text, i + 1, i + 5);
        i += 4;
      } else if (c == '\\') {
        int letter = "bfnrt".indexOf(text.charAt(i));
        c = letter < 0 ? text.charAt(i) : "\b\f\n\r\t".charAt(letter);
      }
      out.append(c);
    }
    return out.toString();
  }
}
