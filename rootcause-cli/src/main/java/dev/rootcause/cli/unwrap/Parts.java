package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.input.Lines;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Joins the parts into which a container runtime splits a long line. */
final class Parts {
  private static final int MAX_OPEN = 1_000;

  /** The start of a line. Once it is too long, the rest is passed over. */
  private static final class Open {
    final Origin origin;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean isSkipped;

    Open(Origin origin) {
      this.origin = origin;
    }
  }

  private final Entries entries;
  private final Map<String, Open> bySource = new HashMap<>();
  private long heldBytes;

  Parts(Entries entries) {
    this.entries = entries;
  }

  void accept(Line line, Origin origin, boolean isPart, BiConsumer<Line, Origin> whole) {
    Open open = bySource.isEmpty() ? null : bySource.get(origin.source());
    if (open == null && (!isPart || bySource.size() >= MAX_OPEN)) {
      whole.accept(line, origin);
      return;
    }
    if (open == null) {
      open = new Open(origin);
      bySource.put(origin.source(), open);
    }
    append(open, line);
    if (!isPart) {
      bySource.remove(origin.source());
      heldBytes -= open.bytes.size();
      if (!open.isSkipped) {
        whole.accept(Line.of(open.bytes.toByteArray()), open.origin);
      }
    }
  }

  private void append(Open open, Line line) {
    if (!open.isSkipped && heldBytes + line.length() > Lines.LONGEST) {
      entries.count(Gap.SKIPPED_LINE, 1, open.origin.line());
      heldBytes -= open.bytes.size();
      open.bytes = new ByteArrayOutputStream(0);
      open.isSkipped = true;
    }
    if (!open.isSkipped) {
      open.bytes.write(line.bytes(), line.from(), line.length());
      heldBytes += line.length();
    }
  }

  boolean isEmpty() {
    return bySource.isEmpty();
  }

  /** The lines that are still open were cut off. */
  void end() {
    for (Open open : bySource.values()) {
      if (!open.isSkipped) {
        entries.unreadable(List.of(Line.of(open.bytes.toByteArray())), open.origin);
      }
    }
  }
}
