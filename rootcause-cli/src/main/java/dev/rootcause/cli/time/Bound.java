package dev.rootcause.cli.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start or the end of the period that the user asks for. */
public record Bound(Time time) {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?[T ]?(?:(\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?) ?(Z|[+-][\\d:]+)?)?");

  /** A date alone includes its whole day. Null if the text is no time. */
  public static @Nullable Bound parse(String text, boolean isEnd) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    String date = parts.group(1);
    String clock = parts.group(2);
    if (date == null && (clock == null || parts.group(3) != null)) {
      return null;
    }
    try {
      LocalTime edge = isEnd ? LocalTime.MAX : LocalTime.MIN;
      LocalTime time =
          clock == null
              ? edge
              : LocalTime.parse(clock.replace(',', '.').replaceFirst("^\\d:", "0$0"));
      ZoneOffset zone = parts.group(3) == null ? null : ZoneOffset.of(parts.group(3));
      LocalDateTime local = time.atDate(date == null ? LocalDate.EPOCH : LocalDate.parse(date));
      long millis = local.toInstant(zone == null ? ZoneOffset.UTC : zone).toEpochMilli();
      return new Bound(new Time(millis, date == null ? Time.Kind.NO_DATE : Time.Kind.DATED, zone));
    } catch (DateTimeException noTime) {
      return null;
    }
  }

  /**
   * How long after this bound the time is. Unless both have a zone, they are compared as they
   * stand. Empty if only the bound has a date.
   */
  public OptionalLong millisTo(Time other) {
    if (time.kind() == Time.Kind.NO_DATE) {
      return OptionalLong.of(Math.floorMod(other.localMillis(), Time.DAY) - time.millis());
    }
    if (other.kind() == Time.Kind.NO_DATE) {
      return OptionalLong.empty();
    }
    if (other.kind() == Time.Kind.NO_YEAR) {
      return OptionalLong.of(withoutYear(other) - withoutYear(time));
    }
    boolean haveZones = time.zone() != null && other.zone() != null;
    return OptionalLong.of(
        haveZones ? other.millis() - time.millis() : other.localMillis() - time.localMillis());
  }

  private static long withoutYear(Time time) {
    return Instant.ofEpochMilli(time.localMillis())
        .atOffset(ZoneOffset.UTC)
        .withYear(Dates.SOME_YEAR)
        .toInstant()
        .toEpochMilli();
  }
}
