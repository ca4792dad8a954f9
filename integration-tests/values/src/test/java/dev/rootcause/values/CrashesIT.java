package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Crashes;

/** What the one flag explains, the first time and the second. */
class CrashesIT {
  private static String output;

  @BeforeAll
  static void run() {
    output = crashes().run().output();
  }

  private static Jvm crashes() {
    return Jvm.main(Crashes.class).classPath(Jvm.otherLibraries()).options(Agents.ROOTCAUSE);
  }

  private static String entry(String title) {
    return output.split("(?m)^== " + title + "\n", 2)[1].split("(?m)^== ", 2)[0];
  }

  private static String values(String title) {
    return String.join("\n", Agents.rowsOf(entry(title)));
  }

  @ParameterizedTest
  @CsvSource({"gson, 1e", "gson reader, A-237", "jackson, A-237"})
  void failureInALibrary_promisesValuesAndThenShowsTheInput(String title, String input) {
    assertThat(values("first " + title))
        .contains("they show from the next time on")
        .doesNotContain("in com.google.gson.Json", "A-237");
    assertThat(values("second " + title)).contains(input).doesNotContain("missing");
    assertThat(entry("second " + title)).doesNotContain("Unknown Source");
  }

  @Test
  void learning_changesNoFingerprint() {
    assertThat(entry("second jackson"))
        .contains(entry("first jackson").replaceFirst("(?s).*(fingerprint=\\w+).*", "$1 seen=2"));
  }

  @Test
  void textWithoutAName_isMaskedAndCodeForCredentialsIsNeverLearnt() {
    assertThat(values("second nameless")).contains("arg0=[8 chars #").doesNotContain("CANARY");
    assertThat(values("second credentials"))
        .contains("handles credentials is not woven")
        .doesNotContain("CANARY");
  }

  @Test
  void recursion_leavesRoomForTheEntryPointAndTheApplication() {
    assertThat(values("second deep"))
        .containsSubsequence("level=0", "document=\"the input\"", "more frames omitted");
  }

  @Test
  void longText_showsWhatIsAroundThePositionLessItsSecrets() {
    assertThat(values("first position"))
        .contains("... pin=[redacted] and \"<at 9014 of 9016>\"x7\" at=9014");
  }

  @Test
  void mapThatWasAsked_showsTheNearestKeyFirst() {
    assertThat(values("first keys"))
        .contains("this.rates={\"FR \"=0.5, C0=0.5,")
        .doesNotContain("empty");
  }

  @Test
  void object_printsOnce() {
    assertThat(values("first same"))
        .containsOnlyOnce("spring catalogue")
        .containsPattern("row=\\(as given at Crashes.java:\\d+\\)");
  }

  @Test
  void classThatAThreadNeverLeaves_keepsItsLinesAndNamesTheSetting() {
    assertThat(values("second running"))
        .contains("a thread never leaves its class; add that package to rootcause.value-packages");
    assertThat(entry("loop")).containsPattern("Loop.stay\\(Parsing.java:\\d+\\)");
  }

  @Test
  void learningOff_weavesNothingMore() {
    assertThat(crashes().options("-Drootcause.learn=off").run().output())
        .doesNotContain("values in com.", "next time")
        .contains("add that package to");
  }
}
