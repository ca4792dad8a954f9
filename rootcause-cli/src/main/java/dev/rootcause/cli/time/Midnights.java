package dev.rootcause.cli.time;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the order of one program's times when they lack the date or the year. */
public final class Midnights {
  /** A clock goes back by an hour in autumn, and threads write a little out of order. */
  private static final long SLACK = 2 * 3_600_000;

  private static final long HALF_A_YEAR = 183 * Time.DAY;

  private final BiConsumer<String, String> notes;
  private long lastClock;
  private long lastDay;
  private int years;

  public Midnights(BiConsumer<String, String> notes) {
    this.notes = notes;
  }

  public @Nullable Time inOrder(@Nullable Time time) {
    if (time == null || time.kind() == Time.Kind.DATED) {
      return time;
    }
    return time.at(time.kind() == Time.Kind.NO_DATE ? clock(time.millis()) : day(time.millis()));
  }

  private long clock(long millis) {
    long onSameDay = Math.floorDiv(lastClock, Time.DAY) * Time.DAY + millis;
    if (onSameDay < lastClock - SLACK) {
      notes.accept(
          "midnight",
          "Some times have no date. Where they fall back, a new day was taken to begin.");
      onSameDay += Time.DAY;
    } else if (onSameDay >= Time.DAY && onSameDay > lastClock + Time.DAY - 60_000) {
      return onSameDay - Time.DAY;
    }
    lastClock = onSameDay;
    return onSameDay;
  }

  private long day(long millis) {
    if (millis < lastDay - HALF_A_YEAR) {
      notes.accept(
          "new year",
          "Some dates have no year. Where they fall back, a new year was taken to begin.");
      years++;
    }
    lastDay = millis;
    return years == 0
        ? millis
        : Instant.ofEpochMilli(millis)
            .atOffset(ZoneOffset.UTC)
            .plusYears(years)
            .toInstant()
            .toEpochMilli();
  }
}
