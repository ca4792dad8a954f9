package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir Path folder;

  @Test
  void list_isTheOneInTheManual() {
    assertThat(Project.read("docs/triage.md"))
        .contains(
            "```text\n" + Run.text(ShopLog.text()).replace("standard input", "app.log") + "```");
  }

  @Test
  void shared_hasOneTenantAndCountsAmongTheEntriesWithValues() {
    assertThat(Run.of(ShopLog.text(), "-").out())
        .containsOnlyOnce("tenant=")
        .contains("tenant=cedar (54 of 54)", "country=FR (60 of 60)")
        .doesNotContain("region", "order.id");
  }

  @Test
  void json_hasEveryMemberOfFormat1() {
    assertHasAll(Run.json(ShopLog.text()), Run.parse(Samples.resource("format-1/triage.json")));
  }

  @Test
  void json_hasTheMembersThatWereAddedToFormat1() throws IOException {
    Path before = Files.writeString(folder.resolve("before.log"), ShopLog.entry(0));
    String log = Samples.resource("failures.jsonl") + "{\"formatVersion\":1,\n";

    JsonNode result = Run.json(log, "--find", "IOException", "--baseline", before.toString());

    // The wording of sentences may change.
    ObjectNode stored = (ObjectNode) Run.parse(Samples.resource("format-1/0.5.0/triage.json"));
    assertThat(result.get("warnings")).hasSameSizeAs(stored.remove("warnings"));
    assertThat(result.get("notes")).hasSameSizeAs(stored.remove("notes"));
    assertHasAll(result, stored);
  }

  /** Later releases may add members to an object, and may change nothing else. */
  private static void assertHasAll(JsonNode actual, JsonNode stored) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(member -> assertHasAll(actual.path(member.getKey()), member.getValue()));
    } else if (stored.isArray()) {
      assertThat(actual).hasSameSizeAs(stored);
      IntStream.range(0, stored.size()).forEach(i -> assertHasAll(actual.get(i), stored.get(i)));
    } else {
      assertThat(actual).isEqualTo(stored);
    }
  }

  @Test
  void show_printsAWholeEntryThatHasValues() {
    assertThat(Run.of(ShopLog.entry(1) + ShopLog.entry(0), "--show", "5f0", "-").out())
        .contains(ShopLog.entry(0).replace("\t", "    "));
  }

  @Test
  void baseline_putsWhatItLacksFirstAndCountsIt() throws IOException {
    Path before =
        Files.writeString(folder.resolve("before.log"), ShopLog.entry(0) + ShopLog.entry(9));

    assertThat(Run.of(ShopLog.text(), "--baseline", before.toString(), "-").out())
        .containsOnlyOnce("NEW")
        .startsWith("54 times  NEW  bca8fba60883ae32")
        .endsWith(" 1 failure is new.\n");
  }

  @Test
  void missingFile_getsOneLineAndAStatus() {
    assertThat(Run.of("", "-", "no.log"))
        .isEqualTo(new Run(2, "", "rootcause: no.log does not exist.\n"));
  }

  @Test
  void logThatIsTakenForThePage_isNotOverwritten() throws IOException {
    Path log = Files.writeString(folder.resolve("app.log"), "kept");

    assertThat(Run.of("", "--html", log.toString(), "-").status()).isEqualTo(2);
    assertThat(log).hasContent("kept");
  }

  @Test
  void secretsAndEscapeCodes_reachNoOutput() throws IOException {
    String log =
        ShopLog.entry(0)
            .replace("No rate", "\u001b]0;x\u0007 jdbc:mysql://app:CANARY@db")
            .replace("country=\"FR\"", "password=\"CANARY\"")
            .repeat(2);
    Path page = folder.resolve("page.html");
    Run.of(log, "--html", page.toString(), "-");

    for (String output :
        List.of(
            Run.of(log, "-").out(),
            Run.of(log, "--json", "-").out(),
            Run.of(log, "--show", "5", "-").out(),
            Files.readString(page))) {
      assertThat(output).contains("[redacted]@db").doesNotContain("CANARY", "\u001b", "\u0007");
    }
  }
}
