package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rootcause.testing.Jvm;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shop.FirstFailure;
import shop.Strained;

/** Compares a program under the agent with the same one without, by collections and bytes. */
class StrainIT {
  private static String plain;
  private static String woven;

  @BeforeAll
  static void run() {
    CompletableFuture<String> without =
        CompletableFuture.supplyAsync(() -> strained().run().output());
    woven = strained().options(Agents.ROOTCAUSE).run().output();
    plain = without.join();
  }

  private static Jvm strained() {
    return Jvm.main(Strained.class)
        .classPath(Jvm.otherLibraries())
        .options(
            "-Xmx72m",
            "-Xmn8m",
            "-XX:+UseSerialGC",
            "-Xbatch",
            "-XX:TieredStopAtLevel=4",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,shop.Strained::apart");
  }

  private static int number(String output, String pattern) {
    Matcher found = Pattern.compile(pattern.replace("#", "(\\d+)")).matcher(output);
    assertThat(found.find()).as(pattern).isTrue();
    return Integer.parseInt(found.group(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"record", "stackless", "preallocated"})
  void hotCodeAndControlFlow_allocateNothing(String what) {
    assertThat(number(woven, what + " allocates #"))
        .isEqualTo(number(plain, what + " allocates #"))
        .isZero();
  }

  @Test
  void programThatStreams_stillFitsItsHeap() {
    assertThat(woven.lines().filter(line -> line.startsWith("streams")))
        .hasSize(3)
        .isSubsetOf(plain.lines().toList());
  }

  @Test
  void fullHeap_takesNoMoreThanTwiceTheCollectionsAndSaysWhyValuesAreMissing() {
    assertThat(number(woven, "collections #"))
        .isLessThanOrEqualTo(2 * number(plain, "collections #"));
    assertThat(Agents.rowsOf(woven)).contains("missing: memory was too short to copy them");
  }

  @Test
  void allocationThatIsTooLarge_showsItsSize() {
    assertThat(Agents.rowsOf(woven)).anyMatch(row -> row.contains("size=2147483638"));
  }

  @Test
  void overflow_countsItsFramesAndShowsWhereTheRecursionBegan() {
    assertThat(number(woven, "about # inner frames") + number(woven, "in # more frames omitted"))
        .isCloseTo(number(woven, "overflowed after #"), within(50));
    assertThat(Agents.rowsOf(woven))
        .anyMatch(row -> row.matches("in shop.Strained.overflow.*: input=\"the input\""));
  }

  /** With the larger heap, the agent's own thread may still be running them. */
  @ParameterizedTest
  @CsvSource({"on, 2g", "on, 64m", "masked, 2g"})
  void firstFailure_runsNoInitializerOfTheJdksOnItsThread(String values, String heap) {
    Jvm jvm =
        Jvm.main(FirstFailure.class)
            .classPath(Jvm.otherLibraries())
            .options("-Xlog:class+init::tid", "-Xmx" + heap, "-Drootcause.values=" + values);
    List<String> own = initializedAtTheFailure(jvm.run().output());
    String output = jvm.options(Agents.ROOTCAUSE).run().output();

    assertThat(output)
        .contains("boxes=0", "Initializing 'shop/FirstFailure'")
        .doesNotContain("sun/security/jca");
    assertThat(initializedAtTheFailure(output)).isSubsetOf(own);
  }

  /** The classes that the JDK makes for method handles are left out: a failed one is made again. */
  private static List<String> initializedAtTheFailure(String log) {
    Matcher main =
        Pattern.compile("\\[(\\d+) *] \\d+ Initializing 'shop/FirstFailure'").matcher(log);
    assertThat(main.find()).isTrue();
    return Pattern.compile(
            "\\[" + main.group(1) + " *] \\d+ Initializing '((?:java|jdk|sun)/[^'+]*)' \\(0x")
        .matcher(log.substring(log.indexOf("== begin"), log.indexOf("== end")))
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
