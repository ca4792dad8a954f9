package dev.rootcause.cli.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the date before a time of day, and says how it has taken one that is ambiguous. */
final class Dates {
  /** Stands for a year that the log does not name. It has a 29 February. */
  static final int SOME_YEAR = 2000;

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String MONTH = "(?<m>" + String.join("|", MONTHS) + ")[a-z]{0,6}\\.?";
  private static final Pattern NUMBERS = form("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  private static final List<Pattern> WITH_YEAR =
      List.of(
          form("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)"),
          form("(?<y>(?:19|20)\\d\\d)(?<m>\\d\\d)(?<d>\\d\\d)"),
          form("(?<y>\\d{4})[-/ ]" + MONTH + "[-/ ](?<d>\\d\\d?)"),
          form("(?<d>\\d\\d?)[-/ ]?" + MONTH + "[-/ ]?(?<y>\\d{4}|\\d\\d)"),
          form(MONTH + " {1,2}(?<d>\\d\\d?),? (?<y>\\d{4})"));
  private static final List<Pattern> WITHOUT_YEAR =
      List.of(
          form(MONTH + " {1,2}(?<d>\\d\\d?)"),
          form("(?<d>\\d\\d?) " + MONTH),
          form("(?<m>\\d\\d)[-/](?<d>\\d\\d)"));

  /** The places of the year, the month and the day among the groups of {@link #NUMBERS}. */
  private record Order(String name, int year, int month, int day) {}

  private static final Order YEAR_FIRST = new Order("year, month, day", 1, 3, 4);
  private static final Order MONTH_FIRST = new Order("month, day, year", 4, 1, 3);
  private static final Order DAY_FIRST = new Order("day, month, year", 4, 3, 1);

  /** A date, and how many characters before the time of day it begins. */
  record Found(LocalDate date, boolean hasYear, int length) {}

  private final BiConsumer<String, String> notes;
  private @Nullable Order lastOrder;

  Dates(BiConsumer<String, String> notes) {
    this.notes = notes;
  }

  private static Pattern form(String date) {
    return Pattern.compile(
        "(?<![a-z\\d])(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
            + date
            + "(?:T|[^a-z\\d]{0,3})$",
        Pattern.CASE_INSENSITIVE);
  }

  /** The date that the text ends with, or null. */
  @Nullable Found atEndOf(String text) {
    Found found = first(WITH_YEAR, text, true);
    if (found != null) {
      return found;
    }
    Matcher numbers = NUMBERS.matcher(text);
    return numbers.find() ? inSomeOrder(numbers) : first(WITHOUT_YEAR, text, false);
  }

  private static @Nullable Found first(List<Pattern> forms, String text, boolean hasYear) {
    for (Pattern form : forms) {
      Matcher parts = form.matcher(text);
      if (parts.find()) {
        String year = hasYear ? parts.group("y") : String.valueOf(SOME_YEAR);
        LocalDate date = date(year, parts.group("m"), parts.group("d"));
        return date == null ? null : new Found(date, hasYear, parts.group().length());
      }
    }
    return null;
  }

  /** The order of the date before it stays as long as it fits. */
  private @Nullable Found inSomeOrder(Matcher numbers) {
    boolean mayBeginWithYear = numbers.group().matches("\\D*[23]\\d[-/]\\d\\d[-/]\\d\\d\\D*");
    boolean hasSlashes = numbers.group(2).equals("/");
    Order[] orders = {
      lastOrder,
      mayBeginWithYear ? YEAR_FIRST : null,
      hasSlashes ? MONTH_FIRST : null,
      DAY_FIRST,
      MONTH_FIRST
    };
    for (Order order : orders) {
      LocalDate date =
          order == null
              ? null
              : date(
                  numbers.group(order.year), numbers.group(order.month), numbers.group(order.day));
      if (order != null && date != null) {
        String written =
            numbers.group(1)
                + numbers.group(2)
                + numbers.group(3)
                + numbers.group(2)
                + numbers.group(4);
        notes.accept(order.name, "Dates such as " + written + " were taken as " + order.name + ".");
        lastOrder = order;
        return new Found(date, true, numbers.group().length());
      }
    }
    return null;
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    int named = MONTHS.indexOf(month.toLowerCase(Locale.ROOT));
    try {
      return LocalDate.of(
          Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0),
          named >= 0 ? named + 1 : Integer.parseInt(month),
          Integer.parseInt(day));
    } catch (DateTimeException noDate) {
      return null;
    }
  }
}
