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

  @Test
  void failureInALibrary_namesTheSetting() {
    assertThat(values("first gson")).contains("add that package to rootcause.value-packages");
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

}
