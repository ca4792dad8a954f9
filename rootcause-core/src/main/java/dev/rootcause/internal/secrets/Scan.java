package dev.rootcause.internal.secrets;

import java.util.BitSet;

/** A text that is being searched, and the parts of it that were found to be secret. */
final class Scan {
  final CharSequence text;
  final int length;
  private final BitSet secret = new BitSet(0);

  Scan(CharSequence text) {
    this.text = text;
    this.length = text.length();
  }

  /** Beyond either end there are line breaks, which end whatever is being read. */
  char at(int i) {
    return i >= 0 && i < length ? text.charAt(i) : '\n';
  }

  static char at(CharSequence text, int i) {
    return i >= 0 && i < text.length() ? text.charAt(i) : '\n';
  }

  boolean is(int i, String anyOf) {
    return anyOf.indexOf(at(i)) >= 0;
  }

  boolean isSpace(int i) {
    return at(i) <= ' ';
  }

  boolean has(int i, String word) {
    return has(text, i, word);
  }

  /** Whether {@code word}, which is in lower case, stands at {@code i} in any case. */
  static boolean has(CharSequence text, int i, String word) {
    if (i < 0 || i + word.length() > text.length()) {
      return false;
    }
    for (int k = 0; k < word.length(); k++) {
      if (Character.toLowerCase(text.charAt(i + k)) != word.charAt(k)) {
        return false;
      }
    }
    return true;
  }

  static boolean isLetter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLetterOrDigit(char c) {
    return isLetter(c) || isDigit(c);
  }

  /** The end of the run of ASCII letters, digits and {@code others} at {@code i}. */
  int wordEnd(int i, String others) {
    for (char c = at(i); isLetterOrDigit(c) || others.indexOf(c) >= 0; ) {
      c = at(++i);
    }
    return i;
  }

  int skip(int i, String anyOf) {
    while (i < length && is(i, anyOf)) {
      i++;
    }
    return i;
  }

  /** The last index up to {@code i} that holds no space or tab; -1 if there is none. */
  int skipBack(int i) {
    while (is(i, " \t")) {
      i--;
    }
    return i;
  }

  /** The first index of one of these or of a line break, or else the length. */
  int until(int i, String anyOf) {
    for (char c; (c = at(i)) != '\n' && c != '\r' && anyOf.indexOf(c) < 0; ) {
      i++;
    }
    return i;
  }

  /** The first index of exactly {@code part}, or else the length. */
  int find(int i, String part) {
    for (; i < length; i++) {
      int k = 0;
      while (k < part.length() && at(i + k) == part.charAt(k)) {
        k++;
      }
      if (k == part.length()) {
        return i;
      }
    }
    return length;
  }

  /** Whether a name, perhaps of several words, and {@code =} stand at {@code i}. */
  boolean startsPair(int i) {
    int end = wordEnd(i, "_.- ");
    return end > i && at(end) == '=';
  }

  String slice(int from, int to) {
    return text.subSequence(from, to).toString();
  }

  /** Returns {@code to}, where the search goes on. */
  int hide(int from, int to) {
    if (from < Math.min(to, length)) {
      secret.set(from, Math.min(to, length));
    }
    return to;
  }

  /**
   * Hides what the quotes at {@code from} enclose. They may be escaped themselves, as in JSON
   * inside a JSON string.
   */
  int hideQuoted(int from) {
    int open = skip(from, "\\");
    int escapes = open - from;
    char quote = at(open);
    for (int i = open + 1; i < length; i++) {
      int next = skip(i, "\\");
      if (at(next) == quote && (next - i) % (2 * escapes + 2) == escapes) {
        if (at(next + 1) != quote) {
          hide(open + 1, next - escapes);
          return next + 1;
        }
        next++;
      }
      i = next;
    }
    return hide(open + 1, length);
  }

  boolean isHidden(int i) {
    return secret.get(i);
  }

  /** The text itself, if nothing was found. */
  CharSequence result() {
    if (secret.isEmpty()) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    int kept = 0;
    for (int from; (from = secret.nextSetBit(kept)) >= 0; kept = secret.nextClearBit(from)) {
      out.append(text, kept, from).append(Secrets.HIDDEN);
    }
    return out.append(text, kept, length).toString();
  }
}
