package dev.rootcause.cli.entries;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hears of the entries that were read, and counts what could not be. */
public final class Tally {
  final Consumer<LogEntry> each;
  private long read;
  private long unreadable;
  private long longLines;

  public Tally(Consumer<LogEntry> each) {
    this.each = each;
  }

  void add(@Nullable LogEntry entry) {
    if (entry == null) {
      unreadable++;
    } else {
      read++;
      each.accept(entry);
    }
  }

  void skipLine() {
    longLines++;
  }

  public long read() {
    return read;
  }

  /** Those that were cut off or broken. */
  public long unreadable() {
    return unreadable;
  }

  public long longLines() {
    return longLines;
  }
}
