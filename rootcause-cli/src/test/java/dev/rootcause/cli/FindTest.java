package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.NO_RATE;
import static dev.rootcause.cli.Samples.block;
import static dev.rootcause.cli.Samples.repeat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindTest {
  private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
  private static final String OTHER = "88b22dd1e63dfdca8a25a6c6f7d5c7b6";

  @TempDir Path folder;

  @Test
  void order_givesWhatTheManualShows() {
    assertThat(Project.read("docs/triage.md"))
        .contains(
            "```text\n"
                + Run.text(ShopLog.twoRequests(), "--find", "511555")
                    .replace("standard input", "app.log")
                + "```");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[%s-00f067aa0ba902b7]",
        "[shop,%s,00f067aa0ba902b7]",
        "[%s]",
        "trace_id=%s",
        "traceId: Root-%.8s-x"
      })
  void traceId_bringsTheLinesBeforeAndAfter(String form) {
    String ours = "2026-03-01 09:00:00 INFO " + form.formatted(TRACE) + " ";
    String theirs = "2026-03-01 09:00:00 INFO " + form.formatted(OTHER) + " ";
    String log =
        ours
            + "Logged in\n"
            + (theirs + "Busy\n").repeat(3_000)
            + ours
            + "Order 511555\n"
            + theirs
            + "Failed\n"
            + NO_RATE
            + ours
            + "Failed\n"
            + NO_RATE;

    JsonNode result = Run.json(log, "--find", "511555");

    assertThat(result.get("found").findValuesAsText("line")).containsExactly("1", "3002", "3007");
    assertThat(result.get("found").findValuesAsText("matches"))
        .containsExactly("false", "true", "false");
    assertThat(result.at("/groups/0/count").asInt()).isEqualTo(1);
  }

  @Test
  void zerosAndHashes_areNoTraceIds() {
    String start = "2026-03-01 09:00:00 INFO trace_id=" + "0".repeat(32) + " md5 " + TRACE;

    assertThat(
            Run.json(start + " order 511555\n" + start + " other\n", "--find", "511555")
                .get("found"))
        .hasSize(1);
  }

  @Test
  void traceAcrossServices_isInTheOrderOfTime() throws IOException {
    Path front =
        Files.writeString(
            folder.resolve("front.log"),
            HEAD.replace("00.000", "01.000") + NO_RATE + block("trace trace_id=" + TRACE));
    String back =
        "{\"@timestamp\":\"2026-03-01T09:00:00Z\",\"level\":\"INFO\",\"message\":\"Paid\",\"mdc\":{\"traceId\":\""
            + TRACE
            + "\",\"order\":511555}}\n";

    assertThat(Run.of(back, "--find", "511555", front.toString(), "-").out())
        .containsSubsequence("Paid", "mdc.order=511555", "front.log:1", "(same trace)", "No rate");
  }

  @Test
  void everyPartOfAnEntry_isSearched_andTheEntryIsPrintedWhole() {
    String text =
        "[pod/one/shop] "
            + HEAD
            + "two\n"
            + NO_RATE.replace("No rate", "No rate\n" + "x".repeat(20_000) + " three")
            + block("failure fingerprint=5f0c9a41d27e83b6 seen=1", "span GET{user=\"Föur\"}");
    String json =
        "{\"level\":\"ERROR\",\"message\":\"Failed\\nfive\",\"customer\":\"six\",\"stack_trace\":"
            + new TextNode(NO_RATE)
            + "}\n";

    for (String word : List.of("pod/one", "two", " three ", "FÖUR", "FIVE", "customer=six")) {
      JsonNode found = Run.json(text + json + HEAD + NO_RATE, "--find", word).get("found");

      assertThat(found).as(word).hasSize(1);
      assertThat(found.at("/0/text").asText())
          .contains("ailed", NO_RATE.substring(NO_RATE.indexOf('\t')).strip());
    }
  }

  @Test
  void textThatIsNotThere_isSaidToBeMissing() {
    assertThat(Run.text(HEAD + NO_RATE, "--find", "511555"))
        .contains("Read 4 lines", "No entry contains the text.")
        .doesNotContain("No rate");
  }

  @Test
  void period_narrowsTheSearch() {
    assertThat(Run.text(ShopLog.text(), "--find", "cedar", "--since", "2026-03-01T09:34:40"))
        .contains("1 entry since 2026-03-01T09:34:40 contains the text.");
  }

  @Test
  void moreThanThereIsRoomFor_isCounted() {
    assertThat(Run.text(repeat(50_003, i -> "x\n"), "--find", "x"))
        .contains("no room for 3 more entries", "50003 entries contain");
  }

  @Test
  void secrets_reachNoOutput_notEvenAsTheTextThatIsSearched() throws IOException {
    String log =
        HEAD.replace("Request failed", "GET /?token=CANARY")
            + "-----BEGIN RSA PRIVATE KEY-----\nMIIECANARY0\n-----END RSA PRIVATE KEY-----\n"
            + "{\"level\":\"INFO\",\"message\":\"Bearer CANARY.x9\",\"mdc\":{\"password\":\"CANARY\",\"otp\":\"CANARY\"},\"cookie\":[\"CANARY\"]}\n"
            + "{\"level\":\"INFO\",\"password\":\"CANARY\n"
            + Samples.resource("failures.jsonl")
                .replace(
                    "\"sku\":\"A-113\"", "\"apiKey\":\"CANARY\",\"login\":{\"secret\":\"CANARY\"}");
    Path page = folder.resolve("page.html");
    Run.text(log, "--find", "CANARY", "--html", page.toString());

    for (String output :
        List.of(
            Run.text(log, "--find", "CANARY"),
            Run.text(log, "--find", "e", "--json"),
            Files.readString(page))) {
      assertThat(output).contains("[redacted]").doesNotContainIgnoringCase("CANARY");
    }
  }
}
