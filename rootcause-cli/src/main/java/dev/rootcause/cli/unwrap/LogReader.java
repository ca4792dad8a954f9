package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.input.Lines;
import dev.rootcause.cli.time.TimeReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the prefix off each line, and keeps the programs apart whose lines are mixed. Lines that
 * were inside JSON go through a reader of their own, since they may be wrapped again.
 */
public final class LogReader {
  /** A prefix is learnt from a frame, so each line waits until the next ones have been seen. */
  private static final int LOOKAHEAD_BYTES = 128 << 10;

  private static final int MAX_DEPTH = 3;

  private record Waiting(Line line, Origin origin) {}

  private final Entries entries;
  private final int depth;
  private final KnownPrefixes known;
  private final LearntPrefixes learnt;
  private final Parts parts;
  private final Sources sources;
  private List<Waiting> older = List.of();
  private List<Waiting> newer = new ArrayList<>();
  private long newerBytes;
  private @Nullable LogReader inner;

  private LogReader(Entries entries, int depth) {
    TimeReader times = new TimeReader(entries.tally()::note);
    this.entries = entries;
    this.depth = depth;
    this.known = new KnownPrefixes(times);
    this.learnt = new LearntPrefixes(times);
    this.parts = new Parts(entries);
    this.sources =
        new Sources(entries, new JsonEvents(entries, times, this::acceptInner), depth < MAX_DEPTH);
  }

  /** What was read before an exception still counts. */
  public static void read(InputStream in, String name, Entries entries) throws IOException {
    LogReader reader = new LogReader(entries, 0);
    Lines lines =
        new Lines(
            (line, number) -> reader.accept(line, Origin.ofLine(number)),
            number -> entries.count(Gap.SKIPPED_LINE, 1, number));
    boolean whole = false;
    try {
      whole = lines.read(in);
    } finally {
      reader.end(whole);
      entries.tally().addFile(name, lines.count());
    }
  }

  private void accept(Line line, Origin origin) {
    Prefix prefix = origin.isHead() ? null : known.of(line);
    if (prefix == null) {
      enqueue(line, origin);
    } else {
      parts.accept(
          line.after(prefix.length()),
          origin.inside(prefix.name(), prefix.time()),
          prefix.isPart(),
          this::enqueue);
    }
  }

  private void acceptInner(Line line, Origin origin, boolean isPart) {
    if (inner == null) {
      inner = new LogReader(entries, depth + 1);
    }
    parts.accept(line, origin, isPart, inner::accept);
  }

  private void enqueue(Line line, Origin origin) {
    learnt.learnFrom(line);
    newer.add(new Waiting(line, origin));
    newerBytes += line.length() + origin.weight();
    if (newerBytes > LOOKAHEAD_BYTES) {
      passOlder();
    }
  }

  private void passOlder() {
    for (Waiting each : older) {
      pass(each.line, each.origin);
    }
    older = newer;
    newer = new ArrayList<>(older.size());
    newerBytes = 0;
  }

  private void pass(Line line, Origin origin) {
    Prefix prefix = learnt.of(line);
    if (prefix == null) {
      sources.accept(withTabs(line), origin);
    } else {
      sources.accept(
          withTabs(line.after(prefix.length())), origin.inside(prefix.name(), prefix.time()));
    }
  }

  /** Syslog writes a tab as a number. */
  private static Line withTabs(Line line) {
    return line.has(0, "#011") ? Line.of(line.text().replace("#011", "\t")) : line;
  }

  private void end(boolean whole) {
    passOlder();
    passOlder();
    boolean isWhole = whole && parts.isEmpty();
    sources.end(isWhole);
    if (inner != null) {
      inner.end(parts.isEmpty());
    }
    parts.end();
  }
}
