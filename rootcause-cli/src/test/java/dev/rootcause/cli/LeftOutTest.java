package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.NO_RATE;
import static dev.rootcause.cli.Samples.repeat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.render.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A log that has failures never passes for a clean one. */
class LeftOutTest {
  private static final String HEALTHY =
      "2026-03-01 08:00:00 INFO up\n2026-03-01 08:30:00 INFO fine\n";

  @TempDir Path folder;

  @Test
  void emptyAndHealthyLogs_sayWhatWasRead() throws IOException {
    Path healthy = Files.writeString(folder.resolve("app.log"), HEALTHY);

    assertThat(Run.text("")).startsWith("Read 0 lines of standard input.\n");
    assertThat(Run.of("", healthy.toString()).out())
        .isEqualTo(
            "Read 2 lines of "
                + healthy
                + ", 2026-03-01T08:00:00 to 2026-03-01T08:30:00.\nRead 0 entries of 0 failures; 0 could not be read.\n");
  }

  @Test
  void framesThatAreNotRead_getAWarningWithTheirLine() {
    String log =
        HEALTHY
            + "{\"values\":[[\"1\",\"\\tat shop.A.b(A.java:1)\"]]}\n"
            + NO_RATE.replace("java.lang.IllegalStateException:", "Oops,");

    JsonNode result = Run.json(log);

    assertThat(result.get("unreadFrames").asInt()).isEqualTo(3);
    assertThat(result.get("warnings").get(0).asText()).contains("3 frames", "standard input:3");
    assertThat(Run.text(log)).contains("Warning: " + result.get("warnings").get(0).asText());
  }

  @Test
  void entryThatIsTooLongToHold_isNoFailureWithAWrongCause() {
    String log =
        HEAD + NO_RATE + "\tat shop.A.b(A.java:1)\n\n".repeat(20_000) + "Caused by: " + NO_RATE;

    assertThat(Run.text(log + HEAD + NO_RATE))
        .endsWith("Read 1 entry of 1 failure; 1 could not be read.\n");
  }

  @Property(tries = 60)
  void frames_areReadOrWarnedOfWhateverSurroundsThem(
      @ForAll @StringLength(max = 12) String before, @ForAll @StringLength(max = 12) String after) {
    JsonNode result = Run.json(HEALTHY + NO_RATE.replace("\n", after + "\n" + before));

    assertThat(result.get("entries").asInt() + result.get("warnings").size()).isPositive();
  }

  @Test
  void gzipThatIsCutOff_countsAsFarAsItGoesAndSaysSo() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(
          repeat(500, i -> HEAD + NO_RATE.replace("No rate", "No rate " + i * 7919))
              .getBytes(UTF_8));
    }

    Run run = Run.of(Arrays.copyOf(zipped.toByteArray(), zipped.size() / 2), "-");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out())
        .contains("No rate", "Warning: standard input could not be read to its end");
  }

  @ParameterizedTest
  @CsvSource({"\u00fd7zXZ, xz -dc", "PK\u0003\u0004x, unzip -p", "BZh91AY&SY, bzip2 -dc"})
  void otherCompression_getsOneMessageWithTheCure(String start, String cure) {
    Run run = Run.of((start + "\0\0\0\0").getBytes(ISO_8859_1), "-");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(cure);
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "\u00fd7zXZ, compressed with xz",
    "'\tat shop.A.b(A.java:1)', No failure of the baseline could be read"
  })
  void baselineThatSaysNothing_isRefused(String content, String cause) throws IOException {
    Path before = Files.writeString(folder.resolve("before.log"), content, ISO_8859_1);

    Run run = Run.of(NO_RATE, "--baseline", before.toString(), "-");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(cause, "before.log");
  }

  @Test
  void healthyBaseline_makesAllNewAndSaysWhy() throws IOException {
    Path before = Files.writeString(folder.resolve("before.log"), HEALTHY);

    assertThat(Run.text(NO_RATE, "--baseline", before.toString()))
        .contains("NEW", "The baseline has no failure in its 2 lines");
  }

  @Test
  void treeWhoseMessageBeginsLikeItsLines_isRead() {
    for (Style style : List.of(Style.ASCII, Style.COLOR)) {
      assertThat(
              Run.text(
                  Reports.render(new Report("--port needs a value"), style)
                      + "\n"
                      + HEAD
                      + NO_RATE))
          .contains("\n  --port needs a value\n", "Read 2 entries of 2 failures; 0 could");
    }
  }
}
