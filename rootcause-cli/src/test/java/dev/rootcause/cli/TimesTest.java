package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.NO_RATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  private static String log(String... times) {
    return Stream.of(times)
        .map(time -> time + " ERROR Failed\n" + NO_RATE)
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mar 01, 2026 9:00:00 PM         | 2026-03-01T21:00:00
          Mar 01, 2026 12:00:00\u202fAM   | 2026-03-01T00:00:00
          [01/Mar/2026:10:00:00 +0100]    | 2026-03-01T09:00:00Z
          2026-03-01T04:00:00.5-05:00     | 2026-03-01T09:00:00.500Z
          Sun Mar 01 09:00:00 CET 2026    | 2026-03-01T09:00:00
          INFO  [main] 2026-03-01 09:00:00,001 | 2026-03-01T09:00:00.001
          1772355600000                   | 2026-03-01T09:00:00Z
          Mar  1 09:00:00                 | --03-01T09:00:00
          09:00:00.000 [main]             | 09:00:00
          """)
  void time_saysWhatTheLogSays(String written, String read) {
    assertThat(Run.json(log(written)).at("/groups/0/first").asText()).isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01/03/2026 | 2026-01-03 | month, day, year
          13/03/2026 | 2026-03-13 | day, month, year
          01.03.26   | 2026-03-01 | day, month, year
          26/03/01   | 2026-03-01 | year, month, day
          12/11/26   | 2026-12-11 | month, day, year
          """)
  void ambiguousDate_saysHowItWasTaken(String written, String read, String order) {
    assertThat(Run.text(log(written + " 09:00:00")))
        .contains(read + "T09:00:00", "Note: Dates such as " + written + " were taken as " + order);
  }

  @Test
  void dateThatFitsOnlyOneOrder_decidesTheLaterOnes() {
    assertThat(Run.text(log("31/03/2026 09:00:00", "01/04/2026 09:00:00")))
        .contains("2026-03-31T09:00:00 to 2026-04-01T09:00:00");
  }

  @Test
  void timesWithoutADateOrAYear_keepTheirOrder() {
    assertThat(Run.text(log("23:59:50", "00:00:00", "23:59:59", "00:00:10")))
        .contains("23:59:50 to 00:00:10 on a later day", "a new day was taken to begin");
    assertThat(Run.text(log("Dec 31 23:59:50", "Jan  1 00:00:10")))
        .contains("--12-31T23:59:50 to --01-01T00:00:10");
  }

  @Test
  void oneTimeWithoutADate_leavesThePeriodOfTheOthers() {
    assertThat(Run.text(log("08:00:00", "2026-03-01 09:00:00", "23:00:00", "2026-03-01 10:00:00")))
        .contains("4 times", "  2026-03-01T09:00:00 to 2026-03-01T10:00:00\n");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-01T10:00, 2026-03-01T11:00:00, 2",
    "2026-03-01 10:00:01, 2026-03-01, 2",
    "2026-03-01T10:00Z, 2026-03-02T00:00+01:00, 2",
    "2026-03-02, 2026-03-02, 1",
    "9:30, 10:30, 2",
    "23:00, 10:00, 3"
  })
  void sinceAndUntil_includeBothEnds_andCompareWithoutAZoneAsItStands(
      String since, String until, int entries) {
    String log =
        log(
            "2026-03-01T10:00:00+01:00",
            "2026-03-01T11:00:00+01:00",
            "2026-03-01T23:30:00+01:00",
            "2026-03-02T10:00:00+01:00");

    assertThat(Run.json(log, "--since", since, "--until", until).get("entries").asInt())
        .isEqualTo(entries);
  }

  @Test
  void entryThatCannotBeCompared_isLeftOutWithAWarning() {
    assertThat(Run.text(NO_RATE + log("09:00:00", "Mar  1 09:00:00"), "--since", "2026-03-01"))
        .contains("Warning: Left out 2 entries with no time or no date", "Read 1 entry of");
  }

  @Test
  void badPeriod_getsOneMessage() {
    assertThat(Run.of("", "--since", "yesterday", "-").err())
        .hasLineCount(1)
        .contains("--since yesterday is no time");
    assertThat(Run.of("", "--since", "2026-03-02", "--until", "2026-03-01", "-"))
        .isEqualTo(new Run(2, "", "rootcause: --until is earlier than --since.\n"));
  }
}
