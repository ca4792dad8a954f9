package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Headings.Heading;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes entries of one file's lines, passes them on, and counts those that cannot be read. A second
 * thread does that, and has done it all when this is closed.
 */
public final class Entries implements AutoCloseable {
  public static final int LONGEST_LINE = 256 << 10;

  private final String file;
  private final Tally tally;
  private final Failures failures;
  private final Consumer<LogEntry> each;
  private final SecondThread later = new SecondThread();

  public Entries(String file, Tally tally, Application application, Consumer<LogEntry> each) {
    this.file = file;
    this.tally = tally;
    this.failures = new Failures(application);
    this.each = each;
  }

  /** For its notes and its files. The rest belongs to the second thread. */
  public Tally tally() {
    return tally;
  }

  public void count(Gap gap, long count, long line) {
    later.add(0, () -> tally.add(gap, count, file, line));
  }

  /** Counts a time in the log's period, though no entry has it. */
  public void addTime(@Nullable Time time) {
    later.add(0, () -> tally.period().add(time));
  }

  private static long weightOf(List<Line> lines, Origin origin) {
    long bytes = origin.weight();
    for (int i = 0; i < lines.size(); i++) {
      bytes += lines.get(i).length();
    }
    return bytes;
  }

  /** The cut falls between words, because half a secret may not be recognised as one. */
  Line shortened(Line line, Origin origin) {
    if (line.length() <= LONGEST_LINE) {
      return line;
    }
    int end = LONGEST_LINE - 40;
    while (end > LONGEST_LINE - 4_000 && !line.isSpace(end)) {
      end--;
    }
    count(Gap.SHORTENED_LINE, 1, origin.line());
    return Line.of(line.text(end) + " ...[" + (line.length() - end) + " more bytes]");
  }

  void plain(List<Line> lines, Origin origin) {
    later.add(weightOf(lines, origin), () -> pass(lines, origin, null, false));
  }

  void threadDump(List<Line> lines, Origin origin) {
    count(Gap.THREAD_DUMP_FRAME, Frames.count(lines), origin.line());
    plain(lines, origin);
  }

  /** It can still be found by its text. */
  public void unreadable(List<Line> lines, Origin origin) {
    List<Line> kept = lines.stream().map(line -> shortened(line, origin)).toList();
    later.add(weightOf(kept, origin), () -> passUnreadable(kept, origin));
  }

  private void passUnreadable(List<Line> lines, Origin origin) {
    tally.add(Gap.UNREADABLE_ENTRY, 1, file, origin.line());
    tally.add(Gap.UNREAD_FRAME, Frames.count(lines), file, origin.line());
    pass(lines, origin, null, true);
  }

  /** Takes one whole entry, whose exception begins in the given line or after it. */
  public void whole(List<Line> given, int from, Origin origin) {
    whole(given, from, origin, Failure.Count.ONE);
  }

  public void whole(List<Line> given, int from, Origin origin, Failure.Count count) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      Line line = shortened(given.get(i), origin);
      boolean mayBeOnOneLine = i == from && !(i + 1 < given.size() && isOfTrace(given.get(i + 1)));
      lines.addAll(
          mayBeOnOneLine && LineBreaks.hasTrace(line) ? LineBreaks.restore(line) : List.of(line));
    }
    int end = from;
    while (end < lines.size() && !isOfTrace(lines.get(end))) {
      end++;
    }
    boolean isTree = end > from && Trees.begins(lines.get(from));
    Heading heading = isTree ? new Heading(from, 0, "", true) : Headings.find(lines, from, end);
    if (heading == null
        && from > 0
        && end < lines.size()
        && Frames.beginsAt(lines.get(end), lines.get(end).indent())) {
      heading = Headings.withoutClass(lines, from - 1, end);
    }
    Heading found = heading;
    later.add(weightOf(lines, origin), () -> read(lines, origin, found, false, count));
  }

  private static boolean isOfTrace(Line line) {
    int indent = line.indent();
    return Frames.beginsAt(line, indent) || !TraceLines.label(line, indent).isEmpty();
  }

  /** Takes lines that end in a stack trace or a tree, and whether its end is missing. */
  void trace(List<Line> lines, Origin origin, @Nullable Heading heading, boolean isCut) {
    later.add(
        weightOf(lines, origin), () -> read(lines, origin, heading, isCut, Failure.Count.ONE));
  }

  private void read(
      List<Line> lines,
      Origin origin,
      @Nullable Heading heading,
      boolean isCut,
      Failure.Count count) {
    Failure failure;
    try {
      Trace trace = Trace.of(lines, heading, isCut);
      if (trace.isNoFailure()) {
        pass(lines, origin, null, trace.hasCaught);
        return;
      }
      failure = failures.of(trace, origin, count);
    } catch (RuntimeException | StackOverflowError e) {
      // One entry must never end a run.
      failure = null;
    }
    if (failure == null) {
      passUnreadable(lines, origin);
    } else {
      pass(lines, origin, failure, true);
    }
  }

  private void pass(List<Line> lines, Origin origin, @Nullable Failure failure, boolean hasTrace) {
    tally.period().add(origin.time());
    each.accept(new LogEntry(file, origin, lines, failure, hasTrace));
  }

  @Override
  public void close() {
    later.close();
  }
}
