package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Headings;
import dev.rootcause.cli.entries.Heads;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.entries.TextReader;
import dev.rootcause.cli.input.Line;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the JSON objects among one program's lines: one to a line, several in a line, or one over
 * many lines. Whatever proves to be no log event goes on as text.
 */
final class JsonLines {
  private static final int MAX_HELD_BYTES = 4 << 20;
  private static final int MAX_LEVELS_OPENED = 8;
  private static final String REPORT = "{\"formatVersion\":";

  private record Held(Line line, Origin origin) {}

  private final Entries entries;
  private final JsonEvents events;
  private final TextReader text;

  /** The lines of the object that is open, and where it begins in the first. */
  private List<Held> held = new ArrayList<>();

  private int start;
  private int heldBytes;
  private int depth;
  private boolean inString;
  private int levelsOpened;

  JsonLines(Entries entries, JsonEvents events, TextReader text) {
    this.entries = entries;
    this.events = events;
    this.text = text;
  }

  int heldBytes() {
    return heldBytes;
  }

  void accept(Line line, Origin origin) {
    if (held.isEmpty() && line.has(0, "\tat ")) {
      text.accept(line, origin);
      return;
    }
    if (!held.isEmpty() && !continuesObject(line)) {
      end();
    }
    for (Line rest = line; ; ) {
      int from = held.isEmpty() ? startOfObject(rest) : 0;
      if (from < 0) {
        text.accept(rest, origin);
        return;
      }
      start = held.isEmpty() ? from : start;
      int end = scan(rest, from);
      held.add(new Held(rest, origin));
      heldBytes += rest.length() + origin.weight();
      if (end < 0) {
        checkOpenObject();
        return;
      }
      if (!close(end) || rest.indexOf('{', end) < 0) {
        return;
      }
      rest = rest.after(end);
    }
  }

  private static boolean continuesObject(Line line) {
    return line.isSpace(0) || line.length() == 0 || "\"}],".indexOf(line.at(0)) >= 0;
  }

  /** After the punctuation of an array, or after a prefix, which unlike a logger's has no level. */
  private static int startOfObject(Line line) {
    int at = 0;
    while (line.isSpace(at) || line.at(at) == '[' || line.at(at) == ',') {
      at++;
    }
    if (line.at(at) == '{') {
      Line rest = line.after(at + 1);
      return rest.isBlank() || rest.at(rest.indent()) == '"' || rest.has(0, REPORT) ? at : -1;
    }
    int later = line.last() == '}' && at == 0 ? line.first(300).indexOf("{\"", 0) : -1;
    return later > 0 && !Heads.hasLevel(line.first(later)) && !Headings.isIn(line.first(later))
        ? later
        : -1;
  }

  /** Returns the index after the brace that closes the object, or -1. */
  private int scan(Line line, int from) {
    for (int i = from; i < line.length(); i++) {
      int c = line.at(i);
      if (inString) {
        inString = c != '"';
        i += c == '\\' ? 1 : 0;
      } else if (c == '"') {
        inString = true;
      } else if (c == '{') {
        depth++;
      } else if (c == '}' && --depth == 0) {
        return i + 1;
      }
    }
    return -1;
  }

  /** An object that is too large to hold is an export. The events in it are read one by one. */
  private void checkOpenObject() {
    if (inString) {
      end();
    } else if (heldBytes > MAX_HELD_BYTES && levelsOpened++ < MAX_LEVELS_OPENED) {
      take().stream().skip(1).forEach(each -> accept(each.line, each.origin));
    } else if (heldBytes > MAX_HELD_BYTES) {
      end();
    }
  }

  /** Returns whether the object was an event. */
  private boolean close(int end) {
    boolean mayBeQuoted = mayBeQuoted();
    List<Held> lines = take();
    switch (events.accept(joined(lines, end), lines.get(0).origin, mayBeQuoted)) {
      case EVENT -> {
        levelsOpened = 0;
        text.end(true);
        return true;
      }
      case BROKEN -> broken(lines, mayBeQuoted);
      case OTHER -> asText(lines);
    }
    return false;
  }

  /** An object that is still open was cut off. */
  void end() {
    if (!held.isEmpty()) {
      boolean mayBeQuoted = mayBeQuoted();
      broken(take(), mayBeQuoted);
    }
  }

  /** Whether the object may be part of a message, such as the body of a response. */
  private boolean mayBeQuoted() {
    Line first = held.get(0).line;
    boolean followsText = start > 0 && first.isLetterOrDigit(0);
    return (followsText || text.isInAMessage())
        && !first.has(start, REPORT)
        && !first.has(1, REPORT);
  }

  private void broken(List<Held> lines, boolean mayBeQuoted) {
    Held first = lines.get(0);
    if (mayBeQuoted || start > 2) {
      asText(lines);
      return;
    }
    // A process that is started after a kill writes on in the line that was cut off.
    int next = lines.size() == 1 ? lastReport(first.line) : 0;
    if (next > 0) {
      entries.unreadable(List.of(first.line.first(next)), first.origin);
      accept(first.line.after(next), first.origin);
    } else {
      entries.unreadable(lines.stream().map(Held::line).toList(), first.origin);
    }
  }

  private static int lastReport(Line line) {
    int last = 0;
    for (int at = line.indexOf(REPORT, 1); at > 0; at = line.indexOf(REPORT, at + 1)) {
      last = at;
    }
    return last;
  }

  private void asText(List<Held> lines) {
    lines.forEach(each -> text.accept(each.line, each.origin));
  }

  private Line joined(List<Held> lines, int end) {
    Line last = lines.get(lines.size() - 1).line.first(end);
    if (lines.size() == 1) {
      return last.after(start);
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Held each : lines.subList(0, lines.size() - 1)) {
      all.write(each.line.bytes(), each.line.from(), each.line.length());
      all.write('\n');
    }
    all.write(last.bytes(), last.from(), last.length());
    return Line.of(all.toByteArray()).after(start);
  }

  private List<Held> take() {
    List<Held> lines = held;
    held = new ArrayList<>();
    heldBytes = 0;
    depth = 0;
    inString = false;
    return lines;
  }
}
