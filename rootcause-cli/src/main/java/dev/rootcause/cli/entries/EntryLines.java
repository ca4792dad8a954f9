package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps copies of lines in one array that is used again, so that most never become strings. */
final class EntryLines {
  private static final int LONGEST = 8_192;
  private static final int MAX_BYTES = 1 << 20;

  private byte[] bytes = new byte[1_024];
  private int[] ends = new int[64];
  private int count;
  private boolean overflowed;

  void add(Line line) {
    int start = count == 0 ? 0 : ends[count - 1];
    int length = Math.min(line.length(), LONGEST);
    overflowed |= start + length > MAX_BYTES || count > MAX_BYTES / 16;
    if (!overflowed) {
      bytes =
          start + length <= bytes.length
              ? bytes
              : Arrays.copyOf(bytes, Math.min(MAX_BYTES, 2 * (start + length)));
      ends = count < ends.length ? ends : Arrays.copyOf(ends, 2 * count);
      System.arraycopy(line.bytes(), line.from(), bytes, start, length);
      ends[count++] = start + length;
    }
  }

  Line get(int index) {
    return new Line(bytes, index == 0 ? 0 : ends[index - 1], ends[index]);
  }

  int size() {
    return count;
  }

  /** Whether lines were left out at the end. */
  boolean overflowed() {
    return overflowed;
  }

  void clear() {
    count = 0;
    overflowed = false;
  }

  String text(int lines) {
    return IntStream.range(0, lines).mapToObj(i -> get(i).text()).collect(Collectors.joining("\n"));
  }
}
