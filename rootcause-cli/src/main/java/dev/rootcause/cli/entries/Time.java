package dev.rootcause.cli.entries;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * When an entry was written, as exactly as its log says.
 *
 * @param millis since 1970, as if in UTC where the log names no zone
 */
public record Time(long millis, boolean hasDate, boolean hasZone) {
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<![\\d:])(\\d\\d?):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,3})\\d*)?(?:\\h([AP]M))?(Z|[+-]\\d\\d:?\\d\\d)?");
  private static final Pattern NUMBERS =
      Pattern.compile("(?<y>\\d{4})[-/.](?<m>\\d\\d)[-/.](?<d>\\d\\d)[T ]");
  private static final List<Pattern> DATES =
      List.of(
          NUMBERS,
          Pattern.compile("(?<d>\\d\\d?)[-/ ](?<m>[A-Z][a-z]{2})[-/ ](?<y>\\d{4})"),
          Pattern.compile("(?<m>[A-Z][a-z]{2}) (?<d>\\d\\d?), (?<y>\\d{4})"));

  /** The first time in the start of a line, or null. */
  static @Nullable Time in(String text) {
    Matcher clock = CLOCK.matcher(text).region(0, Math.min(text.length(), 80));
    if (!clock.find()) {
      return null;
    }
    try {
      int hour = Integer.parseInt(clock.group(1));
      hour = clock.group(5) == null ? hour : hour % 12 + (clock.group(5).equals("PM") ? 12 : 0);
      int millis =
          clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00").substring(0, 3));
      LocalTime time =
          LocalTime.of(
              hour,
              Integer.parseInt(clock.group(2)),
              Integer.parseInt(clock.group(3)),
              millis * 1_000_000);
      LocalDate date = dateIn(text.substring(0, clock.start()));
      boolean hasZone = date != null && clock.group(6) != null;
      ZoneOffset zone = hasZone ? ZoneOffset.of(clock.group(6)) : ZoneOffset.UTC;
      return new Time(
          time.atDate(date == null ? LocalDate.EPOCH : date).toInstant(zone).toEpochMilli(),
          date != null,
          hasZone);
    } catch (DateTimeException noTime) {
      return null;
    }
  }

  private static @Nullable LocalDate dateIn(String text) {
    for (Pattern pattern : DATES) {
      Matcher date = pattern.matcher(text);
      if (date.find()) {
        int month =
            pattern == NUMBERS
                ? Integer.parseInt(date.group("m"))
                : Math.floorDiv(MONTHS.indexOf(date.group("m")), 3) + 1;
        return LocalDate.of(
            Integer.parseInt(date.group("y")), month, Integer.parseInt(date.group("d")));
      }
    }
    return null;
  }

  /** Takes seconds or milliseconds since 1970. */
  static Time since1970(double number) {
    return new Time(Math.round(number < 1e11 ? number * 1_000 : number), true, true);
  }

  /** In ISO 8601. */
  public String text() {
    String whole = Instant.ofEpochMilli(millis).toString();
    return whole.substring(
        hasDate ? 0 : whole.indexOf('T') + 1, whole.length() - (hasZone ? 0 : 1));
  }
}
