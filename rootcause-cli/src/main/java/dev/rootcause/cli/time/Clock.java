package dev.rootcause.cli.time;

import dev.rootcause.cli.input.Line;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time of day in a line, with what follows it.
 *
 * @param year 0 unless it follows the zone, as in the text of {@code java.util.Date}
 */
record Clock(int start, int end, long millis, @Nullable ZoneOffset zone, int year) {
  private static final int SEARCHED = 100;

  /** The first one near the start of the line, or null. */
  static @Nullable Clock in(Line line) {
    int first = line.at(0) == '[' ? 1 : 0;
    int digits = line.afterDigits(first) - first;
    if (digits == 14 || digits == 17) {
      return read(line, first + 8, 2, 0);
    }
    if (digits == 8 && line.afterDigits(first + 9) >= first + 15) {
      return read(line, first + 9, 2, 0);
    }
    Line start = line.first(SEARCHED);
    for (int colon = start.indexOf(':', 1); colon >= 0; colon = start.indexOf(':', colon + 1)) {
      if (line.isDigit(colon - 1)
          && !(line.isDigit(colon - 2) && line.isDigit(colon - 3))
          && line.afterDigits(colon + 1) == colon + 3
          && line.at(colon + 3) == ':'
          && line.afterDigits(colon + 4) == colon + 6) {
        int hourDigits = line.isDigit(colon - 2) ? 2 : 1;
        return read(line, colon - hourDigits, hourDigits, 1);
      }
    }
    return null;
  }

  /** Takes how many characters stand between the hour, the minute and the second. */
  private static @Nullable Clock read(Line line, int start, int hourDigits, int gap) {
    int hour = number(line, start, hourDigits);
    int minute = number(line, start + hourDigits + gap, 2);
    int end = start + hourDigits + 2 * gap + 4;
    int second = number(line, end - 2, 2);
    end += ".,:".indexOf(line.at(end)) >= 0 && line.isDigit(end + 1) ? 1 : 0;
    Line fraction = line.first(line.afterDigits(end));
    int millis = number(fraction, end, 3);
    end = fraction.length();
    // The JDK puts a narrow space of three bytes before AM and PM.
    int half = end + (line.at(end) == 0xe2 ? 3 : 1);
    if ((line.has(half, "AM") || line.has(half, "PM")) && !line.isLetter(half + 2)) {
      hour = hour % 12 + (line.at(half) == 'P' ? 12 : 0);
      end = half + 2;
    }
    if (hour > 23 || minute > 59 || second > 59) {
      return null;
    }
    return withZone(line, start, end, ((hour * 60L + minute) * 60 + second) * 1_000 + millis);
  }

  private static Clock withZone(Line line, int start, int end, long millis) {
    if (line.at(end) == 'Z') {
      return new Clock(start, end + 1, millis, ZoneOffset.UTC, 0);
    }
    int at = line.at(end) == ' ' ? end + 1 : end;
    boolean isUniversal = line.has(at, "UTC") || line.has(at, "GMT");
    int sign = isUniversal ? at + 3 : at;
    int digits = line.afterDigits(sign + 1) - sign - 1;
    boolean hasColon = digits == 2 && line.at(sign + 3) == ':';
    boolean isOffset = digits == 4 || hasColon || (digits == 2 && sign == end);
    if ((line.at(sign) == '+' || line.at(sign) == '-') && isOffset) {
      int minutesAt = sign + (hasColon ? 4 : 3);
      Line offset = line.first(line.afterDigits(minutesAt));
      int minutes = number(offset, sign + 1, 2) * 60 + number(offset, minutesAt, 2);
      if (minutes <= 18 * 60) {
        int seconds = (line.at(sign) == '-' ? -60 : 60) * minutes;
        return new Clock(start, offset.length(), millis, ZoneOffset.ofTotalSeconds(seconds), 0);
      }
    }
    int name = at;
    while (name < at + 4 && line.isLetter(name)) {
      name++;
    }
    int yearAt = name > at ? name + 1 : at;
    boolean hasYear = line.has(yearAt, "20") && line.afterDigits(yearAt) == yearAt + 4;
    return new Clock(
        start,
        isUniversal ? sign : end,
        millis,
        isUniversal ? ZoneOffset.UTC : null,
        hasYear ? number(line, yearAt, 4) : 0);
  }

  /** A digit that is missing at the end counts as 0. */
  private static int number(Line line, int start, int digits) {
    int number = 0;
    for (int i = start; i < start + digits; i++) {
      number = 10 * number + (line.isDigit(i) ? line.at(i) - '0' : 0);
    }
    return number;
  }
}
