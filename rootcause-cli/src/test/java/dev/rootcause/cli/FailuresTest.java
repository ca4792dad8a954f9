package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.NO_RATE;
import static dev.rootcause.cli.Samples.block;
import static dev.rootcause.cli.Samples.repeat;
import static dev.rootcause.cli.Samples.trace;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entries are one failure, whose frame is shown, and which failures are listed. */
class FailuresTest {
  private static final String BROKEN = "java.lang.IllegalStateException: Broken";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.xnio.XnioWorker.run",
        "com.rabbitmq.client.Dispatcher.run",
        "org.quartz.core.JobRunShell.run",
        "ch.qos.logback.Filter.doFilter",
        "mock.shaded.org.eclipse.jetty.Server.handle"
      })
  void frame_isTheApplicationsWhateverLibraryCalledIt(String library) {
    assertThat(
            Run.text(
                trace(
                    BROKEN,
                    "com.fasterxml.Mapper.read",
                    "net.odd.Parser.parse",
                    "com.acme.Job.run",
                    library)))
        .contains("  at com.acme.Job.run(", "Your code was taken to be in com.acme.");
  }

  @Test
  void frame_isNoneIfAllAreLibraries() {
    assertThat(Run.text(trace(BROKEN, "org.apache.kafka.Sender.run")))
        .doesNotContain("  at ")
        .contains("No frame is known to be of your code");
  }

  @Test
  void frame_underAnUnknownLibrary_followsTheLogsHintOrTheOption() {
    String log = trace(BROKEN, "com.acme.Job.run", "net.odd.Pool.work");

    assertThat(Run.text(log.replaceFirst("\\)", ") ~[classes/:na]")))
        .contains("  at com.acme.Job.run(");
    assertThat(Run.text(log, "--application-packages", "org.other,com.acme.*"))
        .contains("  at com.acme.Job.run(")
        .doesNotContain("was taken");
    assertThat(Run.json(log, "--application-packages", "com.acme").at("/groups/0/fingerprint"))
        .isEqualTo(Run.json(log).at("/groups/0/fingerprint"));
  }

  @Test
  void failuresWithOneRootCauseAndFrame_standTogether() {
    String refused =
        repeat(
            18,
            i ->
                HEAD
                    + trace("shop.Wrapper" + i % 2 + "Exception: Failed", "shop.Api.call" + i)
                    + trace(
                        "Caused by: java.net.ConnectException: Refused",
                        "shop.Bank.connect",
                        "shop.Api.call" + i));
    String log = (HEAD + NO_RATE).repeat(5) + refused;

    assertThat(Run.text(log))
        .startsWith(
            "18 times  in 18 failures with one root cause\n  java.net.ConnectException: Refused\n  at shop.Bank.connect(")
        .containsOnlyOnce("Refused")
        .containsSubsequence(
            "from shop.Api.call17(Source.java:7) as shop.Wrapper1Exception", "5 times");
    assertThat(Run.json(log).get("groups").findValuesAsText("cause").stream().distinct())
        .hasSize(2);
  }

  @Test
  void differentMessages_areSaidToVary() {
    String log = repeat(148, i -> HEAD + NO_RATE.replace("No rate", "No rate for " + i % 74));

    assertThat(Run.text(log)).contains("No rate for 0\n  the messages vary: this is one of 74\n");
    assertThat(Run.text(HEAD + NO_RATE + HEAD + NO_RATE)).doesNotContain("vary");
  }

  @Test
  void stacklessExceptions_areApartByMessageAndLogger_butNotByTheirData() {
    String log =
        repeat(
                3,
                i ->
                    HEAD
                        + "java.io.IOException: No order "
                        + i
                        + " for 'user"
                        + "abc".charAt(i)
                        + "'\n")
            + HEAD
            + "java.io.IOException: Broken pipe\n"
            + repeat(
                2,
                i ->
                    "09:00:00 [pool-"
                        + i
                        + "] ERROR shop.Api - Order "
                        + i
                        + " failed\njava.lang.NullPointerException\n")
            + "09:00:00 [pool-1] ERROR shop.Mail - Order 1 failed\njava.lang.NullPointerException\n";

    assertThat(Run.json(log).get("groups").findValuesAsText("count"))
        .containsExactly("3", "2", "1", "1");
  }

  @Test
  void stacklessException_hasTheFirstFrameThatItPassed() {
    String log =
        HEAD
            + "java.lang.NullPointerException\n"
            + block(
                "failure fingerprint=5f0c9a41d27e83b6 seen=1",
                "passed shop.Stock.take(Stock.java:42)",
                "passed shop.Api.get(Api.java:9)");

    assertThat(Run.text(log))
        .contains(
            "5f0c9a41d27e83b6", "  at shop.Stock.take(Stock.java:42)\n", "0 could not be read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WARN Skipped a row: null",
        "Skipped a row",
        "2026-03-01 09:00:01 WARN Skipped: java.io.IOException: No row"
      })
  void warningWithABlock_isNoFailureAndNoGap_andIsFound(String line) {
    String warning =
        line
            + "\n"
            + block(
                "caught java.util.NoSuchElementException in depot.Yard.next(Yard.java:17), 2 ms earlier: No bay",
                "values in depot.Yard.next(Yard.java:17): bays=[] truck=\"T-52\"");
    String log =
        warning
            + HEAD
            + NO_RATE
            + warning
            + HEAD
            + "java.io.IOException: Stackless\n"
            + "2026-03-01 09:00:01 "
            + warning;

    JsonNode all = Run.json(log);
    JsonNode found = Run.json(log, "--find", "T-52");

    assertThat(all.get("entries").asInt()).isEqualTo(2);
    assertThat(all.get("warnings")).isEmpty();
    assertThat(found.get("groups")).isEmpty();
    assertThat(found.get("found").findValuesAsText("text"))
        .hasSize(3)
        .allMatch(text -> text.endsWith(warning.strip()));
  }

  @Test
  void warningWithABlock_isNoFailureInJsonEither() {
    String block =
        block(
            "caught java.io.IOException in depot.Yard.next(Yard.java:17), 2 ms earlier",
            "values in depot.Yard.next(Yard.java:17): truck=\"T-52\"");
    String log =
        "{\"level\":\"WARN\",\"message\":"
            + new TextNode("Skipped\n" + block)
            + "}\n"
            + "{\"level\":\"WARN\",\"message\":\"Skipped\",\"stack_trace\":"
            + new TextNode(block)
            + "}\n";

    assertThat(Run.text(log, "--find", "T-52"))
        .endsWith(
            "2 entries contain the text.\nRead 0 entries of 0 failures; 0 could not be read.\n");
  }

  @Test
  void commonestFailure_isListedWholeThoughItStartsAfterThousandsOfOthers() {
    String frames = repeat(80, i -> "\tat shop.Deep.step" + i + "(Deep.java:1)\n");
    String rare = repeat(2_100, i -> HEAD + trace(BROKEN, "shop.Rare.kind" + i) + frames);
    String common = HEAD + trace(BROKEN, "shop.Common.run") + frames + "Caused by: " + NO_RATE;

    String page = Run.page(rare + common.repeat(9));

    JsonNode commonest = Run.dataOf(page).at("/causes/0/0");
    assertThat(commonest.get("count").asInt()).isEqualTo(9);
    assertThat(commonest.get("sample").asText()).isEqualTo(common.strip());
    assertThat(page).contains("101 entries are of further failures", "Shortened to make room");
  }
}
