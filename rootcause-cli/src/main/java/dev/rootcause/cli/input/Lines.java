package dev.rootcause.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/** Splits a stream into numbered lines, less their colours. Neighbours share an array. */
public final class Lines {
  public static final int LONGEST = 16 << 20;
  private static final int BUFFER = 1 << 17;
  private static final int ESCAPE = 0x1b;
  private static final char FIRST_BYTE_OF_NO_BREAK_SPACE = 0xc2;

  private final ObjLongConsumer<Line> each;
  private final LongConsumer tooLong;
  private byte[] buffer = new byte[BUFFER];
  private int end;
  private long count;
  private boolean skipping;
  private boolean coloured;
  private boolean afterReturn;
  private boolean inArray;

  /** Of a line that is too long, only the number is reported. */
  public Lines(ObjLongConsumer<Line> each, LongConsumer tooLong) {
    this.each = each;
    this.tooLong = tooLong;
  }

  public long count() {
    return count;
  }

  /** Returns whether the last line had its line break. */
  public boolean read(InputStream in) throws IOException {
    for (int more; (more = in.read(buffer, end, buffer.length - end)) >= 0; ) {
      int start = split(end, end + more);
      end += more;
      if (start == 0 && end == buffer.length && !skipping) {
        start = passWholeObjects();
      }
      keepFrom(start);
    }
    if (end > 0) {
      each.accept(line(0, end), count + 1);
    }
    count += end > 0 || skipping ? 1 : 0;
    return end == 0;
  }

  /** Returns where the unfinished line begins. */
  private int split(int from, int to) {
    int start = 0;
    for (int i = Bytes.indexOfControl(buffer, from, to);
        i < to;
        i = Bytes.indexOfControl(buffer, afterTab(i + 1, to), to)) {
      coloured |= buffer[i] == ESCAPE;
      if (buffer[i] == '\n' || buffer[i] == '\r') {
        boolean endsAPair = afterReturn && i == start && buffer[i] == '\n';
        afterReturn = buffer[i] == '\r';
        count += endsAPair ? 0 : 1;
        if (!skipping && !endsAPair) {
          each.accept(line(start, i), count);
        }
        start = i + 1;
        skipping = false;
        coloured = false;
        inArray = false;
      }
    }
    return start;
  }

  /**
   * Some layouts write all their JSON objects on one line. It is passed on in parts, each of which
   * ends before an object that begins as the first one does.
   */
  private int passWholeObjects() {
    Line all = new Line(buffer, 0, end);
    int first = all.at(0) == '[' ? 1 : 0;
    int colon = all.first(80).indexOf(':', 0);
    if (!all.has(first, "{\"") || colon < 0) {
      return 0;
    }
    inArray |= first > 0;
    String opening = all.first(colon).after(first).text();
    for (int i = end - opening.length(); i > colon; i--) {
      boolean followsAnItem = inArray && (all.has(i - 2, "},") || all.has(i - 3, "}, "));
      if ((followsAnItem || all.has(i - 1, "}")) && all.has(i, opening)) {
        each.accept(line(0, i), count + 1);
        return i;
      }
    }
    return 0;
  }

  /** Most lines of a stack trace begin with one, which would end the search at once. */
  private int afterTab(int index, int to) {
    return index < to && buffer[index] == '\t' ? index + 1 : index;
  }

  private void keepFrom(int start) {
    end -= start;
    if (end > LONGEST && !skipping) {
      tooLong.accept(count + 1);
      skipping = true;
    }
    end = skipping ? 0 : end;
    if (start > 0 || end == buffer.length) {
      // Lines that were passed on still refer to the old array.
      int length = Math.max(BUFFER, Math.min(start > 0 ? 2 * end : 4 * end, LONGEST + 1));
      byte[] next = new byte[length];
      System.arraycopy(buffer, start, next, 0, end);
      buffer = next;
    }
  }

  private Line line(int from, int to) {
    Line line = new Line(buffer, from, to);
    // Text that was copied from a web page has no-break spaces.
    boolean pasted = line.first(Long.BYTES).indexOf(FIRST_BYTE_OF_NO_BREAK_SPACE, 0) >= 0;
    return (coloured || pasted) && line.length() < LONGEST / 16
        ? Line.of(line.text().replace('\u00a0', ' '))
        : line;
  }
}
