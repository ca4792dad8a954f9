package dev.rootcause.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.regex.Pattern;

/** A line as bytes, without its line break. Most lines never become strings. */
@SuppressWarnings("ArrayRecordComponent")
public record Line(byte[] bytes, int from, int to) {
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*[mK]");

  public static Line of(byte[] bytes) {
    return new Line(bytes, 0, bytes.length);
  }

  public static Line of(String text) {
    return of(
        (text.indexOf(0x1b) < 0 ? text : COLOUR.matcher(text).replaceAll("")).getBytes(UTF_8));
  }

  public int length() {
    return to - from;
  }

  /** 0 beyond either end. */
  public int at(int index) {
    return index >= 0 && index < to - from ? bytes[from + index] & 0xff : 0;
  }

  public int last() {
    return at(length() - 1);
  }

  public boolean isDigit(int index) {
    int c = at(index);
    return c >= '0' && c <= '9';
  }

  /** Whether it is a letter of ASCII. */
  public boolean isLetter(int index) {
    int c = at(index) | 0x20;
    return c >= 'a' && c <= 'z';
  }

  public boolean isLetterOrDigit(int index) {
    return isLetter(index) || isDigit(index);
  }

  public boolean isSpace(int index) {
    return at(index) == ' ' || at(index) == '\t';
  }

  /** The index after the digits that begin here. */
  public int afterDigits(int index) {
    int end = index;
    while (isDigit(end)) {
      end++;
    }
    return end;
  }

  public boolean has(int index, String ascii) {
    if (index < 0 || ascii.length() > to - from - index) {
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      if (bytes[from + index + i] != (byte) ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** -1 if it is not there. */
  public int indexOf(char ascii, int start) {
    int found = Bytes.indexOf(bytes, from + start, to, ascii);
    return found < to ? found - from : -1;
  }

  /** -1 if it is not there. */
  public int indexOf(String ascii, int start) {
    int found = indexOf(ascii.charAt(0), start);
    while (found >= 0 && !has(found, ascii)) {
      found = indexOf(ascii.charAt(0), found + 1);
    }
    return found;
  }

  public int indent() {
    int count = 0;
    while (isSpace(count)) {
      count++;
    }
    return count;
  }

  public boolean isBlank() {
    return indent() == length();
  }

  public Line after(int count) {
    return new Line(bytes, Math.min(to, from + count), to);
  }

  public Line first(int count) {
    return new Line(bytes, from, from + Math.min(count, length()));
  }

  /** The same text in an array of its own, which keeps no larger one alive. */
  public Line copy() {
    return of(Arrays.copyOfRange(bytes, from, to));
  }

  public String text(int most) {
    return new String(bytes, from, Math.min(most, to - from), UTF_8);
  }

  public String text() {
    return text(Integer.MAX_VALUE);
  }
}
