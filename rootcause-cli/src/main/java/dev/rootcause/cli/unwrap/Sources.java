package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Heads;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.entries.TextReader;
import dev.rootcause.cli.input.Line;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each container, process or thread a reader of its own, within a share of the heap. */
final class Sources {
  private static final int MAX_SOURCES = 1_000;
  private static final int MAX_HELD_BYTES = 12 << 20;
  private static final int BYTES_BETWEEN_CHECKS = 1 << 20;

  private record Source(String name, JsonLines json, TextReader text) {
    void end(boolean whole) {
      json.end();
      text.end(whole);
    }
  }

  private final Entries entries;
  private final JsonEvents events;
  private final boolean readsJson;

  /** The one that has been silent longest comes first. */
  private final Map<String, Source> byName = new LinkedHashMap<>(16, 0.75f, true);

  private @Nullable Source latest;
  private long uncheckedBytes;

  Sources(Entries entries, JsonEvents events, boolean readsJson) {
    this.entries = entries;
    this.events = events;
    this.readsJson = readsJson;
  }

  void accept(Line line, Origin origin) {
    Source source = latest;
    if (source == null
        || !(source.name.equals(origin.source()) || lacksPrefix(source, line, origin))) {
      source = byName.computeIfAbsent(origin.source(), this::create);
      latest = source;
    }
    // A source that falls silent would keep the arrays of all the others' lines alive.
    Line own = byName.size() > 1 ? line.copy() : line;
    if (readsJson) {
      source.json.accept(own, origin);
    } else {
      source.text.accept(own, origin);
    }
    uncheckedBytes += line.length() + origin.weight();
    if (uncheckedBytes > BYTES_BETWEEN_CHECKS || byName.size() > MAX_SOURCES) {
      makeRoom();
    }
  }

  /** Some loggers and collectors give only the first line of a message a prefix. */
  private static boolean lacksPrefix(Source before, Line line, Origin origin) {
    boolean mayBeHead = line.isDigit(0) || (!line.isSpace(0) && Heads.hasLevel(line.first(40)));
    boolean isInside =
        origin.source().isEmpty()
            ? origin.time() == null
            : before.name.startsWith(origin.source() + " ");
    return isInside && !mayBeHead;
  }

  private Source create(String name) {
    TextReader text = new TextReader(entries);
    return new Source(name, new JsonLines(entries, events, text), text);
  }

  private void makeRoom() {
    uncheckedBytes = 0;
    long held = byName.values().stream().mapToLong(Sources::heldBytes).sum();
    Iterator<Source> longestSilent = byName.values().iterator();
    while (byName.size() > MAX_SOURCES * 9 / 10 || (held > MAX_HELD_BYTES && byName.size() > 1)) {
      Source source = longestSilent.next();
      held -= heldBytes(source);
      source.end(true);
      longestSilent.remove();
    }
  }

  private static long heldBytes(Source source) {
    return source.json.heldBytes() + (long) source.text.heldBytes();
  }

  void end(boolean whole) {
    byName.values().forEach(source -> source.end(whole || !source.equals(latest)));
  }
}
