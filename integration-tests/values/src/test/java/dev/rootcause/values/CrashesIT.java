package dev.rootcause.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Crashes;

/** What the one flag explains at the first failure. */
class CrashesIT {
  private static String output;

  @BeforeAll
  static void run() {
    output = crashes().options("-Xlog:redefine+class+load=info:stderr").run().output();
  }

  private static Jvm crashes() {
    return Jvm.main(Crashes.class).classPath(Jvm.otherLibraries()).options(Agents.ROOTCAUSE);
  }

  private static String values(String title) {
    return Agents.values(output, title);
  }

  @ParameterizedTest
  @CsvSource({
    "gson, 1e",
    "gson reader, 1e",
    "stream, val=\"3l.5\"",
    "toMap, 'Row[sku=null, n=31]'",
    "initializer, document=\"a setting\"",
    "elsewhere, digits=\"x9\"",
    "shallow, document=\"more input\""
  })
  void failureInALibrary_showsTheInputTheFirstTime(String title, String input) {
    assertThat(values(title)).contains(input);
  }

  @Test
  void whatTheStackCannotProve_isLeftOutAndOneLineNamesTheSetting() {
    assertThat(values("shallow"))
        .contains("level=1")
        .doesNotContain("level=0")
        .containsOnlyOnce(
            "missing in library: nulls, zeros and what the JIT dropped; rootcause.value-packages keeps them");
  }

  @Test
  void objectThatAFinallyMayHaveGivenAway_showsOnlyItsFinalFields() {
    assertThat(values("pooled"))
        .contains(
            "session=Session[name=\"session-1\", ...1 more]",
            "query=\"mine\"",
            "may have changed after the throw")
        .doesNotContain("another request");
    assertThat(values("unpooled")).contains("session=Session[name=\"session-1\", query=\"mine\"]");
  }

  @Test
  void framesOfAnotherThread_sayWhoseTheyAre() {
    assertThat(Agents.entry(output, "elsewhere"))
        .containsPattern("at thrown on thread .*\n.*at values in java.lang.Integer");
  }

  @Test
  void recursion_leavesRoomForTheEntryPointAndTheApplication() {
    assertThat(values("deep"))
        .containsSubsequence("document=\"the input\"", "frames further from the throw");
  }

  @Test
  void longText_showsWhatIsAroundThePositionLessItsSecrets() {
    assertThat(values("position"))
        .contains("... pin=[redacted] and \"<at 9014 of 9016>\"x7\" at=9014");
  }

  @Test
  void mapThatWasAsked_showsTheNearestKeyFirst() {
    assertThat(values("keys")).contains("this.rates={\"FR \"=0.5, C0=0.5,").doesNotContain("empty");
  }

  @Test
  void object_printsOnce() {
    assertThat(values("same"))
        .containsOnlyOnce("spring catalogue")
        .containsPattern("row=\\(as given at Crashes.java:\\d+\\)");
  }

  @Test
  void learnOff_readsNoStack() {
    assertThat(crashes().options("-Drootcause.learn=off").run().output())
        .doesNotContain("values in com.", "values in java.", "values in library.")
        .contains("add that package to", "values in shop.Crashes");
  }

  @Test
  void jvmWithoutThePrivateApi_keepsOwnFramesAndSaysSoOnce(@TempDir Path patch) throws IOException {
    Path file = Files.createDirectories(patch.resolve("java/lang")).resolve("LiveStackFrame.class");
    try (InputStream in = Object.class.getResourceAsStream("LiveStackFrame.class")) {
      Files.writeString(
          file,
          new String(in.readAllBytes(), ISO_8859_1).replace("getStackWalker", "getStackWalkeR"),
          ISO_8859_1);
    }

    assertThat(crashes().options("--patch-module", "java.base=" + patch).run().output())
        .containsOnlyOnce("This JVM does not show the variables on its stack")
        .contains("Rootcause is active", "values in shop.Crashes")
        .doesNotContain("values in com.", "values in java.");
  }

  @Test
  void noClassOutsideTheJdk_isRedefined() {
    assertThat(output.lines().filter(line -> line.contains("redefined name=")))
        .anyMatch(line -> line.contains("name=java.lang.Throwable,"))
        .allMatch(line -> line.contains("name=java."));
  }
}
