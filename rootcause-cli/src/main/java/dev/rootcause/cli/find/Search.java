package dev.rootcause.cli.find;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.input.Line;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Looks for a text in all of an entry, in upper or lower case, without making strings of it. */
public final class Search {
  private final String text;
  private final byte[] wanted;
  private final boolean isAscii;

  /** How far to move on when the last byte under the text is this one (Horspool's algorithm). */
  private final int[] skips = new int[256];

  public Search(String given) {
    text = given.strip().toLowerCase(Locale.ROOT);
    wanted = text.getBytes(UTF_8);
    isAscii = wanted.length == text.length();
    Arrays.fill(skips, wanted.length);
    for (int i = 0; i < wanted.length - 1 && isAscii; i++) {
      skips[wanted[i]] = wanted.length - 1 - i;
      skips[Character.toUpperCase(wanted[i])] = wanted.length - 1 - i;
    }
  }

  public String text() {
    return text;
  }

  boolean isIn(LogEntry entry) {
    for (Line line : entry.lines()) {
      if (isIn(line)) {
        return true;
      }
    }
    for (Map.Entry<String, String> field : entry.origin().fields().entrySet()) {
      if (isIn(field.getKey() + "=" + field.getValue())) {
        return true;
      }
    }
    return isIn(entry.origin().source())
        || (entry.failure() != null && entry.failure().fingerprint().equals(text));
  }

  public boolean isIn(String other) {
    return other.length() >= text.length() && other.toLowerCase(Locale.ROOT).contains(text);
  }

  private boolean isIn(Line line) {
    if (!isAscii) {
      return isIn(line.text());
    }
    byte[] bytes = line.bytes();
    for (int last = line.from() + wanted.length - 1;
        last < line.to();
        last += skips[bytes[last] & 0xff]) {
      int same = 0;
      while (same < wanted.length
          && lower(bytes[last - same]) == wanted[wanted.length - 1 - same]) {
        same++;
      }
      if (same == wanted.length) {
        return true;
      }
    }
    return false;
  }

  private static int lower(byte c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  }
}
