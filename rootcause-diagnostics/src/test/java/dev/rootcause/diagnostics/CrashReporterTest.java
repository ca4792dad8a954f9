package dev.rootcause.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CrashReporterTest {
  @TempDir Path dir;

  private Jvm crashing(String... how) {
    return Jvm.main(Crashing.class).arguments(dir.resolve("new").toString()).arguments(how);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(dir.resolve("new"))) {
      return files.toList();
    }
  }

  private JsonNode onlyFile() throws IOException {
    assertThat(files()).hasSize(1);
    return ReportJson.parse(Files.readString(files().get(0)));
  }

  @Test
  void crash_printsTheTreeAndWritesAPrivateFile() throws IOException {
    Jvm.Result result =
        crashing("earlier", "argument-hunter2")
            .env("SOME_VARIABLE", "hunter2")
            .options("-Dsome.property=hunter2")
            .run();

    JsonNode json = onlyFile();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err())
        .containsSubsequence(
            "Exception in thread \"main\"\n ● Import failed\n",
            "file: stock.csv",
            "The crash report is in " + files().get(0) + "\n",
            "earlier handler: dev.rootcause.Report: Import failed");
    assertThat(json.at("/error/message").asString()).isEqualTo("Import failed");
    assertThat(json.at("/process/application"))
        .hasToString("{\"name\":\"shop\",\"version\":\"1.4.2\"}");
    assertThat(json.at("/process/thread").asString()).isEqualTo("main");
    assertThat(json.at("/process/user").asString()).isEqualTo(System.getProperty("user.name"));
    assertThat(json.toString()).doesNotContain("hunter2");
    assertThat(Files.getPosixFilePermissions(files().get(0)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void threadsCrashingAtOnce_eachPrintWholeAndTheFilesAreCapped() throws IOException {
    Path unrelated =
        Files.writeString(
            Files.createDirectory(dir.resolve("new")).resolve("crash-notes.json"), "mine");
    String output = crashing("threads", "12").run().output();
    for (int n = 0; n < 12; n++) {
      assertThat(output)
          .containsPattern("\"worker-%d\"\n ● failure %<d\n ├ at .*\n . n: %<d\n".formatted(n));
    }
    Files.delete(unrelated);
    assertThat(files()).hasSize(5);
    for (Path file : files()) {
      assertThat(ReportJson.parse(Files.readString(file)).at("/error/frames").toString())
          .contains("java.lang.Thread");
    }
  }

  @Test
  void unwritableFolder_stillPrintsTheError() throws IOException {
    Files.writeString(dir.resolve("new"), "a file, which even root cannot use as a folder");
    Jvm.Result result = crashing("plain").run();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err())
        .containsSubsequence("● Import failed", "could not be written to " + dir);
  }

  @Test
  void stackOverflow_isFolded() throws IOException {
    Jvm.Result result = crashing("stack").run();
    assertThat(result.err())
        .contains("● java.lang.StackOverflowError", "1 frame repeated")
        .hasLineCount(7);
    assertThat(onlyFile().at("/error/frames")).hasSize(1_024);
  }

  @ParameterizedTest
  @CsvSource({"G1,17", "Serial,17", "G1,25"})
  void fullHeap_stillPrintsAndWrites(String collector, int jdk) throws IOException {
    Jvm jvm = crashing("heap").options("-Xmx32m", "-XX:+Use" + collector + "GC");
    Jvm.Result result = (jdk == 25 ? jvm.home(Jdk25.home()) : jvm).run();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("● java.lang.OutOfMemoryError", "The crash report is in");
    assertThat(onlyFile().at("/error/type").asString()).isEqualTo("java.lang.OutOfMemoryError");
  }

  @Test
  void scopedNote_reachesTheCrashOfAPlainException() throws IOException {
    assertThat(crashing("note").run().err())
        .containsSubsequence("● java.lang.NumberFormatException", "row: 17");
    assertThat(onlyFile().at("/error/attachments/0/value").asInt()).isEqualTo(17);
  }

  @Test
  void close_givesTheJdksOutputBack() {
    assertThat(crashing("closed").run().err())
        .startsWith("Exception in thread \"main\" dev.rootcause.Report: Import failed\n\tat ");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void storedCrashFile_hasTheFingerprintThatTheSameCrashHasToday() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/0.2.0/crash.json");
    crashing("plain").run();
    assertThat(onlyFile().get("fingerprint").asString())
        .isEqualTo(ReportJson.parse(Files.readString(stored)).get("fingerprint").asString());
  }

  @Test
  void storedCrashFileWithValues_isValid() throws IOException {
    JsonNode cause =
        ReportJson.parse(Files.readString(Path.of("src/test/resources/format-1/0.4.0/crash.json")))
            .at("/error/children/0/values");

    assertThat(cause.at("/0/origin").asString()).startsWith("thrown on thread ");
    assertThat(cause.at("/1/variables/text").asString()).isEqualTo("x1");
  }

  @Test
  void storedCrashFile_isValid() throws IOException {
    JsonNode stored =
        ReportJson.parse(Files.readString(Path.of("src/test/resources/format-1/crash.json")));
    crashing("plain").run();
    assertThat(onlyFile().get("process").propertyNames())
        .containsAll(stored.get("process").propertyNames());
  }
}
