package dev.rootcause.cli.find;

import dev.rootcause.cli.entries.LogEntry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the entries that count, and keeps those that will be printed. The first reading of a log
 * finds the wanted ones. If they have trace ids, a second one adds the rest of their traces.
 */
public final class Selection {
  private final @Nullable Search search;
  private final Period period;
  private final boolean keepsAllFailures;
  private final Consumer<LogEntry> counter;
  private final KeptEntries kept = new KeptEntries();
  private final TraceIds traces = new TraceIds();
  private long matching;
  private long ofSameTrace;
  private long withoutTime;

  /** Passes the entries that count to {@code counter}. */
  public Selection(
      @Nullable Search search,
      Period period,
      boolean keepsAllFailures,
      Consumer<LogEntry> counter) {
    this.search = search;
    this.period = period;
    this.keepsAllFailures = keepsAllFailures;
    this.counter = counter;
  }

  public void firstReading(LogEntry entry) {
    if (!isWanted(entry)) {
      return;
    }
    Period.Fit fit = period.fit(entry.origin().time());
    withoutTime += fit == Period.Fit.UNKNOWN ? 1 : 0;
    if (fit == Period.Fit.INSIDE) {
      matching++;
      counter.accept(entry);
      if (search != null || (keepsAllFailures && !kept.isFull())) {
        traces.add(traces.isFull() ? "" : TraceIds.of(entry));
      }
      if (search != null || keepsAllFailures) {
        kept.add(entry, true);
      }
    }
  }

  public boolean needsSecondReading() {
    return !traces.isEmpty();
  }

  public void secondReading(LogEntry entry) {
    if (traces.has(entry)
        && !isWanted(entry)
        && period.fit(entry.origin().time()) == Period.Fit.INSIDE) {
      ofSameTrace++;
      counter.accept(entry);
      kept.add(entry, false);
    }
  }

  private boolean isWanted(LogEntry entry) {
    return search == null ? entry.hasTrace() : search.isIn(entry);
  }

  public @Nullable Search search() {
    return search;
  }

  public Period period() {
    return period;
  }

  public KeptEntries kept() {
    return kept;
  }

  public long matching() {
    return matching;
  }

  public long ofSameTrace() {
    return ofSameTrace;
  }

  /**
   * How many wanted entries were left out because their times cannot be compared with the period.
   */
  public long withoutTime() {
    return withoutTime;
  }

  /** Whether there were too many traces to follow them all. */
  public boolean lacksTraces() {
    return traces.isFull();
  }
}
