package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import shop.Entries;
import shop.Targets;

/**
 * The {@link Target}s that need the whole agent, other threads or Kotlin. No other row may print.
 */
class TargetsIT {
  static final List<String> TARGETS = List.of("Handlers", "Threads", "Shared", "Trees", "KotlinKt");

  @TempDir static Path folder;
  private static String woven;

  @BeforeAll
  static void run() throws IOException {
    OddClasses.write(folder);
    woven = targets().options(Agents.ROOTCAUSE).run().out();
  }

  private static Jvm targets() {
    return Jvm.main(Targets.class)
        .classPath(Jvm.otherLibraries() + File.pathSeparator + folder.resolve("classes"))
        .options(
            "-p",
            folder.resolve("till").toString(),
            "-Drootcause.learn=off",
            "--add-modules",
            "till")
        .arguments(TARGETS.stream().map("shop.targets."::concat).toArray(String[]::new))
        .arguments("shop.Bare", "shop.Large", "shop.till.Till", "shop.Java4", "shop.Java6");
  }

  private static String section(String output, String type) {
    return Stream.of(output.split("(?m)^== ", -1))
        .filter(part -> part.startsWith(type))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @FieldSource("TARGETS")
  void target_showsTheValuesInItsComments(String name) throws IOException {
    check(woven, name);
  }

  @Test
  void targets_onJdk25_showTheSame() throws IOException {
    String output = targets().home(Jdk25.home()).options(Agents.ROOTCAUSE).run().out();
    for (String name : TARGETS) {
      check(output, name);
    }
  }

  private static void check(String output, String name) throws IOException {
    Path source =
        Path.of(
            name.endsWith("Kt")
                ? "src/test/kotlin/shop/targets/Kotlin.kt"
                : "src/test/java/shop/targets/" + name + ".java");
    Target target = new Target(source);
    String section = Entries.own(section(output, "shop.targets." + name));
    List<String> rows = new ArrayList<>(Agents.rowsOf(section));
    // Which thread runs a stage of a future or a coroutine varies.
    rows.addAll(
        name.equals("Threads") || name.endsWith("Kt") ? List.of() : Agents.originsOf(section));
    assertThat(rows).map(target::shortened).containsExactlyInAnyOrderElementsOf(target.expected());
  }

  @Test
  void classWithoutDebugInformation_showsArgumentsByPosition() {
    assertThat(Agents.rowsOf(section(woven, "shop.Bare")))
        .containsExactly("in shop.Bare.divide(Unknown Source): arg0=7 arg1=\"a\" this.size=2");
  }

  @Test
  void methodThatWouldGrowTooLargeToCompile_isLeftAloneAndSaidToBe() {
    assertThat(Agents.rowsOf(section(woven, "shop.Large")))
        .containsExactly(
            "in shop.Large.divide(Large.java:7): by=0",
            "in shop.Large.never(Large.java:6): n=1400000",
            "in shop.Large.fits(Large.java:4): n=1300000",
            "in shop.Large.run(Large.java:3): outer=1",
            "missing in shop.Large.grows: the method is too large or too odd to weave; split it");
  }

  @Test
  void namedModule_showsVariablesButNoFields() {
    assertThat(Agents.rowsOf(section(woven, "shop.till")))
        .singleElement()
        .asString()
        .endsWith("shop.till.Till.pay(Till.java:5): amount=0");
  }

  @Test
  void oldClassesWithSubroutines_showTheirVariables() {
    for (String type : List.of("shop.Java4", "shop.Java6")) {
      assertThat(Agents.rowsOf(section(woven, type)))
          .containsExactly("in " + type + ".run(Unknown Source): by=0");
    }
  }

  @Test
  void targets_behaveAsTheyDoUnwoven() {
    assertThat(ownLines(woven)).isEqualTo(ownLines(targets().run().output()));
  }

  /** Without the block, and without the frames of pools and proxies, which vary from run to run. */
  private static List<String> ownLines(String output) {
    return Entries.own(output)
        .lines()
        .filter(
            line ->
                !line.matches(
                    "\\s+(at (trace|failure|passed|values|thrown|exception|wrapper|java\\.base/|jdk\\.proxy|kotlinx).*|\\.\\.\\. .*|.*ReportDetails.*)"))
        .toList();
  }
}
