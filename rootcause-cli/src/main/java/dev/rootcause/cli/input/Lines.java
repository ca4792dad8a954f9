package dev.rootcause.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;

/** Splits a stream into lines, less their colours. */
public final class Lines {
  public static final int LONGEST = 16 << 20;

  private Lines() {}

  /** Returns whether the last line had its line break. A line that is too long is only reported. */
  public static boolean read(InputStream in, Consumer<Line> each, Runnable tooLong)
      throws IOException {
    byte[] buffer = new byte[1 << 18];
    int end = 0;
    boolean skipping = false;
    boolean coloured = false;
    boolean afterReturn = false;
    for (int count; (count = in.read(buffer, end, buffer.length - end)) >= 0; ) {
      int start = 0;
      int limit = end + count;
      for (int i = nextControl(buffer, end, limit);
          i < limit;
          i = nextControl(buffer, i + 1, limit)) {
        coloured |= buffer[i] == 0x1b;
        if (buffer[i] != 0x1b) {
          boolean endsAPair = afterReturn && i == start && buffer[i] == '\n';
          afterReturn = buffer[i] == '\r';
          if (!skipping && !endsAPair) {
            each.accept(line(buffer, start, i, coloured));
          }
          start = i + 1;
          skipping = false;
          coloured = false;
        }
      }
      end = limit - start;
      if (end > LONGEST && !skipping) {
        tooLong.run();
        skipping = true;
      }
      end = skipping ? 0 : end;
      if (start > 0) {
        System.arraycopy(buffer, start, buffer, 0, end);
      } else if (end == buffer.length) {
        buffer = Arrays.copyOf(buffer, Math.min(4 * end, LONGEST + 1));
      }
    }
    if (end > 0) {
      each.accept(line(buffer, 0, end, coloured));
    }
    return end == 0;
  }

  private static int nextControl(byte[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      if (buffer[i] <= 0x1b && (buffer[i] == '\n' || buffer[i] == '\r' || buffer[i] == 0x1b)) {
        return i;
      }
    }
    return to;
  }

  private static Line line(byte[] buffer, int from, int to, boolean coloured) {
    Line line = new Line(buffer, from, to);
    // Text that was copied from a web page is indented with no-break spaces.
    boolean pasted = line.at(0) == 0xc2 || line.at(1) == 0xc2;
    return (coloured || pasted) && line.length() < LONGEST / 16
        ? Line.of(line.text().replace('\u00a0', ' '))
        : line;
  }
}
