package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.ArrayList;
import java.util.List;

/** Lines that have not been passed on yet, each with its origin. */
final class HeldLines {
  private static final int SEARCHED_LINES = 50;

  private List<Line> lines = new ArrayList<>();
  private List<Origin> origins = new ArrayList<>();
  private int bytes;

  void add(Line line, Origin origin) {
    lines.add(line);
    origins.add(origin);
    bytes += line.length() + origin.weight();
  }

  void dropFrom(int index) {
    for (int last = size() - 1; last >= index; last--) {
      bytes -= lines.remove(last).length() + origins.remove(last).weight();
    }
  }

  /** Makes new lists, because the collector makes each store into an old one slow. */
  void dropBefore(int index) {
    List<Line> oldLines = lines;
    List<Origin> oldOrigins = origins;
    lines = new ArrayList<>(4);
    origins = new ArrayList<>(4);
    bytes = 0;
    for (int i = index; i < oldLines.size(); i++) {
      add(oldLines.get(i), oldOrigins.get(i));
    }
  }

  int size() {
    return lines.size();
  }

  int bytes() {
    return bytes;
  }

  List<Line> all() {
    return lines;
  }

  List<Line> between(int from, int to) {
    return lines.subList(from, to);
  }

  Line line(int index) {
    return lines.get(index);
  }

  Origin origin(int index) {
    return origins.get(index);
  }

  boolean isHead(int index) {
    return origins.get(index).isHead();
  }

  boolean hasExceptionWithMessage(int from) {
    for (int i = from; i < Math.min(size(), from + SEARCHED_LINES); i++) {
      Line line = line(i);
      if (Headings.isStackless(line, line.indent()) && line.indexOf(':', 0) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The head before the heading in this line, or else the one line before it. */
  int startOfEntry(int headingLine, int earliest) {
    for (int start = Math.min(headingLine, size() - 1); start >= earliest; start--) {
      if (start < headingLine && Headings.isStackless(line(start), 0)) {
        return headingLine;
      }
      if (isHead(start)) {
        return start;
      }
    }
    boolean hasLineBefore = headingLine > earliest && !line(headingLine - 1).isBlank();
    return hasLineBefore ? headingLine - 1 : headingLine;
  }

  /** The index after the lines of a message that goes on here. */
  int endOfMessage(int from, int upTo) {
    int end = from;
    while (end < upTo && !isHead(end) && !Headings.isStackless(line(end), 0)) {
      end++;
    }
    return end;
  }
}
