package dev.rootcause.cli.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rootcause.cli.input.Line;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the times in the lines of one log. */
public final class TimeReader {
  private static final int LONGEST_DATE = 40;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,19}(\\.\\d+)?([eE]\\+?\\d\\d?)?");

  /** A time, and where it stands in its line. */
  public record Stamp(Time time, int start, int end) {}

  private final Dates dates;

  /** Most lines have the date of the line before, which is then not parsed again. */
  private Dates.@Nullable Found lastDate;

  private String lastText = "";

  /** Tells {@code notes} of a topic and a sentence whenever it has to guess. */
  public TimeReader(BiConsumer<String, String> notes) {
    this.dates = new Dates(notes);
  }

  /** The time that a member of a JSON object gives, or null. */
  public @Nullable Time parse(String text) {
    Line line = Line.of(text);
    if (text.indexOf(':') < 0 && NUMBER.matcher(text).matches()) {
      return Time.since1970(Double.parseDouble(text));
    }
    Stamp stamp = find(line);
    return stamp == null ? null : stamp.time;
  }

  /** The first time near the start of the line, or null. */
  public @Nullable Stamp find(Line line) {
    if (line.at(0) == '1' && line.afterDigits(0) == 13) {
      long millis = Long.parseLong(line.text(13));
      return new Stamp(new Time(millis, Time.Kind.DATED, ZoneOffset.UTC), 0, 13);
    }
    Clock clock = Clock.in(line);
    if (clock == null) {
      return null;
    }
    Dates.Found found = dateBefore(line, clock.start());
    if (found == null) {
      return new Stamp(
          new Time(clock.millis(), Time.Kind.NO_DATE, null), clock.start(), clock.end());
    }
    int start = clock.start() - found.length();
    boolean yearFollows = !found.hasYear() && clock.year() > 0 && line.isLetter(start);
    LocalDate date = yearFollows ? found.date().withYear(clock.year()) : found.date();
    ZoneOffset zone = clock.zone();
    long offset = zone == null ? 0 : zone.getTotalSeconds() * 1_000L;
    Time.Kind kind = found.hasYear() || yearFollows ? Time.Kind.DATED : Time.Kind.NO_YEAR;
    Time time = new Time(date.toEpochDay() * Time.DAY + clock.millis() - offset, kind, zone);
    return new Stamp(time, start, clock.end());
  }

  private Dates.@Nullable Found dateBefore(Line line, int clock) {
    int start = clock - lastText.length();
    if (lastDate != null && line.has(start, lastText) && !line.isLetterOrDigit(start - 1)) {
      return lastDate;
    }
    if (!hasDigitBefore(line, clock)) {
      return null;
    }
    int from = Math.max(0, clock - LONGEST_DATE);
    String text = new String(line.bytes(), line.from() + from, clock - from, ISO_8859_1);
    Dates.Found found = dates.atEndOf(text);
    if (found != null) {
      lastDate = found;
      lastText = text.substring(text.length() - found.length());
    }
    return found;
  }

  private static boolean hasDigitBefore(Line line, int clock) {
    for (int i = Math.max(0, clock - 7); i < clock; i++) {
      if (line.isDigit(i)) {
        return true;
      }
    }
    return false;
  }
}
