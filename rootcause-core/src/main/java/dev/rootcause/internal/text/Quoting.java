package dev.rootcause.internal.text;

import java.util.HexFormat;

/** Writes the text of a value so that every character of it can be seen. */
public final class Quoting {
  private Quoting() {}

  /** Between quotes, it escapes quotes and backslashes too. */
  public static void escape(StringBuilder out, String text, boolean quoted) {
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '"' && c < 0x7f && c != '\\') {
        continue;
      }
      boolean quote = quoted && (c == '"' || c == '\\');
      if (quote || isInvisible(c)) {
        out.append(text, from, i).append('\\');
        out.append(quote ? String.valueOf(c) : nameOf(c));
        from = i + 1;
      }
    }
    if (from == 0) {
      out.append(text);
    } else {
      out.append(text, from, text.length());
    }
  }

  /** A formatter would take the lock of {@code Locale}, and fix the default for formats. */
  private static String nameOf(char invisible) {
    return invisible == '\n' ? "n" : "u" + HexFormat.of().toHexDigits(invisible);
  }

  public static boolean isInvisible(char c) {
    return c < ' ' || (c >= 0x7f && isControl(c));
  }

  private static boolean isControl(char c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
