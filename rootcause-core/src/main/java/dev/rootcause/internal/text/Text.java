package dev.rootcause.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps text as text: escapes what a terminal or a log reader would obey, and cuts to length. */
public final class Text {
  private static final Pattern CUT =
      Pattern.compile("\\.{3}\\[(\\d{1,12}) more characters?]\\.{3}");

  private Text() {}

  /** Makes one harmless line. A line break becomes {@code \n}. */
  public static String escape(String text) {
    int i = firstUnsafe(text, 0);
    if (i == text.length()) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length() + 16);
    int from = 0;
    for (; i < text.length(); i = firstUnsafe(text, from)) {
      out.append(text, from, i);
      char c = text.charAt(i);
      out.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : unicodeEscape(c));
      from = i + 1;
    }
    return out.append(text, from, text.length()).toString();
  }

  /** Splits at line breaks, and escapes each line. There is always at least one. */
  public static List<String> lines(String text) {
    if (text.indexOf('\n') < 0) {
      return List.of(escape(text));
    }
    List<String> lines = new ArrayList<>();
    for (String line : text.stripTrailing().split("\r?\n", -1)) {
      lines.add(escape(line));
    }
    return lines;
  }

  /** Takes the middle, since the reason is often at the end. Cutting again counts both cuts. */
  public static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int head = length - length / 2;
    int tail = text.length() - length / 2;
    head -= head > 0 && Character.isHighSurrogate(text.charAt(head - 1)) ? 1 : 0;
    tail += tail < text.length() && Character.isLowSurrogate(text.charAt(tail)) ? 1 : 0;
    long removed = (long) tail - head;
    int middle = text.length() / 2;
    Matcher earlier =
        CUT.matcher(text).region(Math.max(head, middle - 24), Math.min(tail, middle + 24));
    if (earlier.find()) {
      removed += Long.parseLong(earlier.group(1)) - earlier.group().length();
    }
    return text.substring(0, head)
        + "...["
        + count(removed, "more character")
        + "]..."
        + text.substring(tail);
  }

  /** The place, or the one before it if it lies inside a character. */
  public static int boundary(CharSequence text, int at) {
    return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }

  /** Such as {@code 1 frame} or {@code 2 frames}. */
  public static String count(long n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  public static String unicodeEscape(char c) {
    return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
  }

  /** The index of the next character that must be escaped, or the length. */
  public static int firstUnsafe(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c < 0x7f) {
        continue;
      }
      if (Character.isHighSurrogate(c)
          && i + 1 < text.length()
          && Character.isLowSurrogate(text.charAt(i + 1))) {
        i++;
      } else if (isUnsafe(c)) {
        return i;
      }
    }
    return text.length();
  }

  private static boolean isUnsafe(char c) {
    return (Character.isISOControl(c) && c != '\t')
        || Character.isSurrogate(c)
        // Line and paragraph separators, and the bidirectional controls.
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0x200e
        || c == 0x200f
        || c == 0x061c;
  }

  public static boolean fits(String text, int utf8Bytes) {
    if (text.length() <= utf8Bytes / 3) {
      return true;
    }
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
      }
    }
    return bytes <= utf8Bytes;
  }

  /** Takes a pattern split at its stars. A regular expression could backtrack on a foreign key. */
  public static boolean matches(List<String> parts, String name) {
    int last = parts.size() - 1;
    if (last == 0 || !name.startsWith(parts.get(0))) {
      return name.equals(parts.get(0));
    }
    int from = parts.get(0).length();
    for (String part : parts.subList(1, last)) {
      int at = name.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return name.endsWith(parts.get(last)) && name.length() - parts.get(last).length() >= from;
  }
}
