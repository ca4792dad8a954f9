package dev.rootcause.cli.time;

import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * When an entry was written, as exactly as its log says.
 *
 * @param millis since 1970, as if in UTC where the log names no zone
 */
public record Time(long millis, Kind kind, @Nullable ZoneOffset zone) {
  static final long DAY = 86_400_000;

  /** How much the log says. Times of different kinds cannot be compared. */
  public enum Kind {
    NO_DATE,
    NO_YEAR,
    DATED
  }

  /**
   * Takes seconds, milliseconds, microseconds or nanoseconds. Null if it is too small for those.
   */
  public static @Nullable Time since1970(double number) {
    if (number < 1e8 || number > 1e19) {
      return null;
    }
    double millis = number < 1e11 ? number * 1_000 : number;
    while (millis >= 1e14) {
      millis /= 1_000;
    }
    return new Time(Math.round(millis), Kind.DATED, ZoneOffset.UTC);
  }

  /** The first, unless the second says more. */
  public static @Nullable Time better(@Nullable Time first, @Nullable Time second) {
    return first == null || (second != null && second.kind.compareTo(first.kind) > 0)
        ? second
        : first;
  }

  /** What the writer's clock showed. */
  long localMillis() {
    return zone == null ? millis : millis + zone.getTotalSeconds() * 1_000L;
  }

  public Time at(long otherMillis) {
    return new Time(otherMillis, kind, zone);
  }

  /** In ISO 8601, which writes a date without a year as {@code --03-01}. */
  public String text() {
    String whole = Instant.ofEpochMilli(millis).toString();
    String local = whole.substring(0, whole.length() - (zone == null ? 1 : 0));
    return switch (kind) {
      case NO_DATE -> local.substring(local.indexOf('T') + 1);
      case NO_YEAR -> "-" + local.substring(local.indexOf('-'));
      case DATED -> local;
    };
  }
}
