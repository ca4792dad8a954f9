package dev.rootcause.cli.groups;

import dev.rootcause.cli.time.Span;
import dev.rootcause.cli.time.Time;
import org.jspecify.annotations.Nullable;

/**
 * Counts over time, in bars that grow wider as the span does. Each width divides the next, so that
 * a narrow bar lies in just one wide bar, and even traffic gives even bars.
 */
public final class Timeline {
  private static final int MAX_BARS = 72;
  private static final long[] SECONDS = {
    1, 5, 10, 30, 60, 300, 600, 1_800, 3_600, 10_800, 21_600, 43_200, 86_400
  };

  private final Span span = new Span();
  private long width = 1_000;

  /** A bar's place is its number modulo the length, so nothing moves when the span grows. */
  private long[] counts = new long[MAX_BARS];

  /** The milliseconds of a bar, if the chart is to show this span. */
  public static long widthFor(long first, long last) {
    long width = 1_000;
    for (int i = 1; Math.floorDiv(last, width) - Math.floorDiv(first, width) >= MAX_BARS; i++) {
      width = i < SECONDS.length ? 1_000 * SECONDS[i] : 2 * width;
    }
    return width;
  }

  public Span span() {
    return span;
  }

  /**
   * Spreads the count evenly from one time to another. One that says less than the others is left
   * out.
   */
  void add(@Nullable Time since, @Nullable Time time, long count) {
    Time oldFirst = span.first();
    Time oldLast = span.last();
    span.add(time);
    span.add(since);
    Time first = span.first();
    Time last = span.last();
    if (time == null || first == null || last == null || first.kind() != time.kind()) {
      return;
    }
    long needed = widthFor(first.millis(), last.millis());
    if (oldFirst == null || oldLast == null || oldFirst.kind() != first.kind()) {
      counts = new long[MAX_BARS];
    } else if (needed != width) {
      widen(oldFirst.millis(), oldLast.millis(), needed);
    }
    width = needed;
    boolean isSpread =
        since != null && since.kind() == time.kind() && since.millis() < time.millis();
    if (since != null && isSpread) {
      spread(since.millis(), time.millis(), count);
    } else {
      counts[Math.floorMod(Math.floorDiv(time.millis(), width), MAX_BARS)] += count;
    }
  }

  private void spread(long from, long to, long count) {
    long given = 0;
    for (long bar = Math.floorDiv(from, width); bar * width < to; bar++) {
      long end = Math.min(to, (bar + 1) * width);
      long upToEnd = Math.round(count * ((double) (end - from) / (to - from)));
      counts[Math.floorMod(bar, MAX_BARS)] += upToEnd - given;
      given = upToEnd;
    }
  }

  private void widen(long first, long last, long wider) {
    long[] merged = new long[MAX_BARS];
    for (long bar = Math.floorDiv(first, width); bar <= Math.floorDiv(last, width); bar++) {
      merged[Math.floorMod(Math.floorDiv(bar * width, wider), MAX_BARS)] +=
          counts[Math.floorMod(bar, MAX_BARS)];
    }
    counts = merged;
  }

  /**
   * Its counts in a chart of a span that includes its own. None if its times are of another kind.
   */
  public long[] bars(Time start, Time end) {
    Time first = span.first();
    Time last = span.last();
    if (first == null || last == null || first.kind() != start.kind()) {
      return new long[0];
    }
    long wider = widthFor(start.millis(), end.millis());
    long firstBar = Math.floorDiv(start.millis(), wider);
    long[] bars = new long[(int) (Math.floorDiv(end.millis(), wider) - firstBar + 1)];
    for (long bar = Math.floorDiv(first.millis(), width);
        bar <= Math.floorDiv(last.millis(), width);
        bar++) {
      bars[(int) (Math.floorDiv(bar * width, wider) - firstBar)] +=
          counts[Math.floorMod(bar, MAX_BARS)];
    }
    return bars;
  }
}
