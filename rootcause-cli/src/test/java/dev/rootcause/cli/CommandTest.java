package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir Path folder;

  @Test
  void list_isTheOneInTheManual() {
    assertThat(Project.read("docs/triage.md"))
        .contains("```text\n" + Run.of(ShopLog.text(), "-").out() + "```");
  }

  @Test
  void shared_hasOneTenantAndCountsAmongTheEntriesWithValues() {
    assertThat(Run.of(ShopLog.text(), "-").out())
        .containsOnlyOnce("tenant=")
        .contains("tenant=cedar (54 of 54)", "country=FR (60 of 60)")
        .doesNotContain("region", "order.id");
  }

  @Test
  void json_hasEveryMemberOfFormat1() throws IOException {
    var stored =
        new ObjectMapper()
            .readValue(Path.of("src/test/resources/format-1/triage.json").toFile(), Map.class);

    assertThat(new ObjectMapper().readValue(Run.of(ShopLog.text(), "--json", "-").out(), Map.class))
        .isEqualTo(stored);
  }

  @Test
  void show_printsAWholeEntryThatHasValues() {
    assertThat(Run.of(ShopLog.entry(1) + ShopLog.entry(0), "--show", "5f0", "-").out())
        .contains(ShopLog.entry(0).replace("\t", "    "));
  }

  @Test
  void baseline_marksWhatItLacks() throws IOException {
    Path before =
        Files.writeString(folder.resolve("before.log"), ShopLog.entry(0) + ShopLog.entry(9));

    assertThat(Run.of(ShopLog.text(), "--baseline", before.toString(), "-").out())
        .containsOnlyOnce("NEW")
        .contains("NEW  bca8fba60883ae32");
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
