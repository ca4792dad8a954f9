package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.NO_RATE;
import static dev.rootcause.cli.Samples.eachLine;
import static dev.rootcause.cli.Samples.repeat;
import static dev.rootcause.cli.Samples.resource;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Logs as loggers, collectors and build tools write them. The expected results are model-labelled.
 */
class RealFormsTest {
  private static final String MIXED =
      Stream.of(
              "tomcat-juli",
              "gradle-console",
              "reactor",
              "spark-driver",
              "message-json-body",
              "timeless-stackless",
              "logstash-array",
              "es7",
              "log4j-sep",
              "frame-wildfly")
          .map(name -> resource("logs/" + name + ".log"))
          .collect(Collectors.joining());
  private static final List<String> OF_MIXED = failures(Run.json(MIXED));

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "/logs/expected.tsv",
      delimiter = '\t',
      numLinesToSkip = 1,
      nullValues = "-")
  void log_givesTheExpectedFailures(
      String file, int entries, int failures, String earliest, String rootCause, String frame) {
    JsonNode result = Run.json(resource("logs/" + file));

    JsonNode groups = result.get("groups");
    assertThat(result.get("warnings")).isEmpty();
    assertThat(result.get("entries").asInt()).isEqualTo(entries);
    assertThat(groups).hasSize(failures);
    assertThat(groups.get(0).get("rootCause").asText()).containsPattern(rootCause);
    assertThat(groups.get(0).get("frame").asText())
        .startsWith("com.acme.shop.")
        .contains(frame == null ? "" : frame);
    if (earliest != null) {
      assertThat(
              groups.findValuesAsText("first").stream()
                  .filter(time -> !time.equals("null"))
                  .sorted()
                  .findFirst()
                  .orElseThrow())
          .startsWith(earliest);
    }
  }

  private static List<String> failures(JsonNode result) {
    assertThat(result.get("warnings")).isEmpty();
    return result
        .get("groups")
        .valueStream()
        .map(group -> group.get("count") + " " + group.get("fingerprint") + group.get("rootCause"))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[pod/shop-7d9f-x2/shop] 2026-03-01T09:00:00.123456789Z ",
        "Mar  1 09:00:00 box java[812]: ",
        "2026-03-01T09:00:00+0100 box java[812]: ",
        "<14>1 2026-03-01T09:00:00.003Z box shop 812 - - ",
        "shop-7d9f-x2 shop ",
        "2026-03-01T09:00:00.003000+00:00 app[web.1]: ",
        "INFO   | jvm 1    | 2026/03/01 09:00:00 | ",
        "[2026-03-01T09:00:00.003Z] ",
        "logs/app.log:",
        "> "
      })
  void anyPrefix_changesNoFailure(String prefix) {
    assertThat(failures(Run.json(eachLine(MIXED, prefix)))).isEqualTo(OF_MIXED);
  }

  @Test
  void prefixInsideJsonInsideAPrefix_changesNoFailure() {
    String log =
        eachLine(MIXED, "[worker] ")
            .lines()
            .map(line -> "shop-1  | {\"ts\":1772355600,\"line\":" + new TextNode(line) + "}\n")
            .collect(Collectors.joining());

    assertThat(failures(Run.json(log))).isEqualTo(OF_MIXED);
  }

  @Test
  void linesOfAHundredPodsOrThreads_stayApart() {
    List<String> lines = (HEAD + NO_RATE).lines().toList();
    for (String prefix :
        List.of(
            "[pod/shop-%d/shop] ",
            "shop-%d  | ", "09:00:00,000 ERROR [stderr] (default task-%d) ")) {
      String log =
          repeat(100 * lines.size(), i -> prefix.formatted(i % 100) + lines.get(i / 100) + "\n");

      assertThat(failures(Run.json(log)))
          .isEqualTo(failures(Run.json((HEAD + NO_RATE).repeat(100))));
    }
  }

  @Test
  void prefixOnOnlySomeLinesOfAnEntry_keepsTheEntryWhole() {
    String journal = "Mar 01 09:00:00 box java[812]: " + HEAD + eachLine(NO_RATE, " ".repeat(31));
    String dropwizard = HEAD + eachLine(NO_RATE.replace("\t", ""), "! ");

    assertThat(Run.text(journal + dropwizard))
        .contains("2 times", "  2026-03-01T09:00:00\n", "0 could not be read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\n", "\\r\\n", "#012", "\u2028", "<br>", "|", " ~~ ", ";", " ", ""})
  void anySpellingOfALineBreak_changesNoFailure(String spelling) {
    String log = resource("logs/log4j-filters.log");
    String onOneLine =
        log.replace("\njava.", " java.")
            .replaceAll("\n(?!2026)", Matcher.quoteReplacement(spelling));

    assertThat(failures(Run.json(onOneLine))).isEqualTo(failures(Run.json(log)));
  }

  @Test
  void largeExportsAndObjectsWithoutLineBreaks_areReadEventByEvent() {
    String event =
        "{\"timestamp\":1772355600000,\"padding\":\""
            + "x".repeat(9_000)
            + "\",\"message\":"
            + new TextNode(HEAD + NO_RATE)
            + "}";
    String export =
        "{\n  \"events\": [\n"
            + ("    " + event + ",\n").repeat(499)
            + "    "
            + event
            + "\n  ]\n}\n";

    assertThat(Run.text(export + event.repeat(100)))
        .endsWith("Read 600 entries of 1 failure; 0 could not be read.\n");
  }

  @Test
  void traceThatAMessageQuotes_isNoFailureOfItsOwn() {
    String body =
        "{\"timestamp\":\"2026-03-01T09:00:00Z\",\"message\":\"No\",\"trace\":"
            + new TextNode(NO_RATE)
            + "}";

    for (String gap : List.of(" ", "\n")) {
      assertThat(
              Run.text(
                  HEAD
                      + Samples.trace(
                          "feign.FeignException: 500" + gap + body, "shop.Bank.charge")))
          .contains(
              "  feign.FeignException: 500",
              "at shop.Bank.charge",
              "Read 1 entry of 1 failure; 0 could");
    }
  }

  @Test
  void exceptionThatPrintsNoClass_isReadAsAFailureAndAsACause() {
    String yaml =
        Samples.trace(
            "while parsing a flow sequence\n in 'reader', line 6:\n    ^\n",
            "org.yaml.snakeyaml.Parser.produce",
            "shop.Config.load");

    assertThat(
            Run.text(
                HEAD
                    + yaml
                    + "Exception in thread \"main\" "
                    + yaml
                    + HEAD
                    + NO_RATE
                    + "Caused by: "
                    + yaml))
        .contains(
            "3 times  in 2 failures with one root cause\n  while parsing a flow sequence\n  at shop.Config.load(",
            "0 could not be read");
  }

  @Test
  void lineOfJsonObjects_isReadThoughItIsAnArrayOfAnySize() {
    String event =
        "{\"time\": 1772355600, \"padding\": \""
            + "x".repeat(9_000)
            + "\", \"log\": "
            + new TextNode(NO_RATE)
            + "}";

    assertThat(Run.text("[" + (event + ", ").repeat(1_999) + event + "]"))
        .endsWith("Read 2000 entries of 1 failure; 0 could not be read.\n");
  }

  @Test
  void messageThatIsJson_staysAMessage() {
    String heading = "shop.ApiException: {\"level\":\"high\",\"message\":\"No\"}";

    assertThat(Run.text(Samples.trace(heading, "shop.Bank.charge")))
        .contains("  " + heading + "\n", "0 could not be read");
  }

  @Test
  void stacklessException_isFoundBehindAPrefixAndInJson() {
    String log =
        eachLine(HEAD + "java.lang.NullPointerException", "2026-03-01T09:00:00.123456789Z ")
            + "{\"level\":\"ERROR\",\"message\":\"Failed\",\"stack_trace\":\"java.lang.NullPointerException: null\\n\"}\n"
            + "{\"level\":\"ERROR\",\"message\":\"Failed\",\"thrown\":{\"name\":\"java.lang.ClassCastException\"}}\n";

    assertThat(Run.text(log)).endsWith("Read 3 entries of 3 failures; 0 could not be read.\n");
  }
}
