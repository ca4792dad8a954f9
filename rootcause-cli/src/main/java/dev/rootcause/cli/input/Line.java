package dev.rootcause.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/**
 * A line as bytes, without its line break. It is valid only during the call that it is given to.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Line(byte[] bytes, int from, int to) {
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*[mK]");

  public static Line of(String text) {
    byte[] bytes =
        (text.indexOf(0x1b) < 0 ? text : COLOUR.matcher(text).replaceAll("")).getBytes(UTF_8);
    int length = bytes.length;
    while (length > 0 && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r')) {
      length--;
    }
    return new Line(bytes, 0, length);
  }

  public int length() {
    return to - from;
  }

  /** 0 beyond either end. */
  public int at(int index) {
    return index >= 0 && index < to - from ? bytes[from + index] & 0xff : 0;
  }

  public boolean has(int index, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (at(index + i) != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public int indent() {
    int count = 0;
    while (at(count) == ' ' || at(count) == '\t') {
      count++;
    }
    return count;
  }

  public Line after(int count) {
    return new Line(bytes, Math.min(to, from + count), to);
  }

  public String text(int most) {
    return new String(bytes, from, Math.min(most, to - from), UTF_8);
  }

  public String text() {
    return text(Integer.MAX_VALUE);
  }
}
