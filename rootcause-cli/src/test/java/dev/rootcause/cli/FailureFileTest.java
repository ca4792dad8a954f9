package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.Project;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Failure files and crash files. */
class FailureFileTest {
  private static final String FILE = Samples.resource("failures.jsonl");
  private static final List<String> LINES = FILE.lines().toList();

  @Test
  void list_marksWhatWasNeverLogged_andCountsTheStorm() {
    assertThat(Run.text(FILE))
        .isEqualTo(
            """
            4712 times  5f0c9a41d27e83b6  2027-01-02T10:00:00Z to 2027-01-02T10:00:10Z  4711 NEVER LOGGED, 1 logged
              java.lang.IllegalStateException: Out of stock
              at shop.Stock.take(Stock.java:42)
              shared: tenant=cedar (2 of 2)
              shared: sku=A-113 (2 of 2)

            3 times  110b8008fc0a54c3  2027-01-02T10:00:05Z to 2027-01-02T10:00:10Z  NEVER LOGGED
              java.io.IOException

            Read 5 lines of standard input, 2027-01-02T10:00:00Z to 2027-01-02T10:00:10Z.
            Note: Your code was taken to be in shop. If not, give --application-packages.
            Note: In a storm, 4713 failures were only counted, with no values to compare or search. See standard input:3, standard input:4.
            Warning: 12 more failures are of unknown kind, because the failure file could not keep up. See standard input:5.
            Read 4715 entries of 2 failures; 0 could not be read. 4714 entries were never logged.
            """);
  }

  @Test
  void find_printsALineAsAnEntry() {
    assertThat(Run.text(FILE, "--find", "511555"))
        .startsWith(
            """
            -- standard input:1  2027-01-02T10:00:00Z  5f0c9a41d27e83b6  NEVER LOGGED
            Failure on thread http-1
            java.lang.RuntimeException: Order failed
                at shop.Checkout.submit(Checkout.java:49)
            Caused by: java.lang.IllegalStateException: Out of stock
                at shop.Stock.take(Stock.java:42)
                at shop.Checkout.submit(Checkout.java:47)
                Suppressed: dev.rootcause.ReportDetails: context of this failure
                    at failure fingerprint=5f0c9a41d27e83b6
                    at exception java.lang.IllegalStateException
                    at values in shop.Stock.take(Stock.java:42): sku="A-113" order=Order[id=511555, lines=[1, ...2 more], note="Leave at"...[5000 characters in all]] db=Pool
                    at trace trace_id=4bf92f3577b34da6a3ce929d0e0e4736
                    at span POST /orders{tenant="cedar"}

            1 time""");
    assertThat(Run.json(FILE, "--find", "cedar").get("found")).hasSize(2);
  }

  @Test
  void countLine_isTheSampleOnlyIfThereIsNoOther_andIsSpreadOverItsPeriod() {
    JsonNode alone = Run.dataOf(Run.page(LINES.get(2))).at("/causes/0/0");

    assertThat(alone.get("frame").asText()).isEqualTo("shop.Stock.take(Stock.java:42)");
    assertThat(alone.get("bars").toString()).isEqualTo("[" + "471,".repeat(10) + "0]");
    assertThat(Run.text(LINES.get(2) + "\n" + LINES.get(1) + "\n" + LINES.get(2), "--show", "5f"))
        .contains("on thread http-2")
        .doesNotContain("vary");
  }

  @Test
  void lineThatIsCutAnywhere_costsOnlyItself_evenIfTheNextFollowsWithoutABreak() {
    String line = LINES.get(1);
    int cuts = line.length() - 1;

    for (String gap : List.of("\n", "")) {
      JsonNode result =
          Run.json(
              Samples.repeat(cuts, i -> line.substring(0, i + 1) + gap + line + "\n")
                  + line.substring(0, 99));

      assertThat(result.get("entries").asInt()).isEqualTo(cuts);
      assertThat(result.get("unreadable").asInt()).isEqualTo(cuts + 1);
      assertThat(result.get("groups")).hasSize(1);
    }
  }

  @Test
  void fileThatTheAgentStored_fitsTheSchemaAndIsReadWhole() {
    String stored = Samples.resource("format-1/0.5.0/failures.jsonl");
    stored.lines().forEach(ReportJson::parse);

    assertThat(Run.text(stored))
        .contains("30 times", "java.io.IOException: No route", "at depot.Yard.refuse(Yard.java:")
        .contains(
            "Read 32 entries of 3 failures; 0 could not be read. 31 entries were never logged.");
    assertThat(Run.text(stored, "--find", "T-52"))
        .contains("truck=\"T-52\"", "at passed depot.Yard.");
  }

  @Test
  void crashFile_hasItsProcessesTimeAndThread() {
    String crash =
        Project.read("rootcause-diagnostics/src/test/resources/format-1/0.4.0/crash.json");

    assertThat(Run.text(crash, "--show", "81fa878b5b2765c1"))
        .contains(
            "2026-12-24T21:56:16.478Z",
            "  at seen.Crash.parse(Crash.java:12)",
            "on thread main",
            "text=\"x1\"")
        .doesNotContain("NEVER");
    assertThat(
            Run.text(Project.read("rootcause-diagnostics/src/test/resources/format-1/crash.json")))
        .contains("Read 1 entry of 1 failure; 0 could");
  }

  @Test
  void coresOwnJson_isRead_whateverItsMessagesLookLike() {
    Report report =
        new Report(
                "Import failed",
                new IOException("One\nCaused by: a.FalseException\n\tat a.B.c(B.java:1)"))
            .attach("tenant", "acme");
    report.addSuppressed(new IllegalStateException("Closing"));

    assertThat(Run.text((Reports.toJson(report) + "\n").repeat(2)))
        .contains(
            Reports.fingerprint(report),
            "\n  java.io.IOException: One",
            "at dev.rootcause.cli.FailureFileTest",
            "tenant=acme (2 of 2)");
  }

  @Test
  void failureThatALogHasToo_isSaidToCountTwice() {
    assertThat(Run.text(FILE + ShopLog.entry(0)))
        .contains("both in a log and in a failure file counts twice");
  }
}
