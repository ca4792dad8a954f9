package dev.rootcause.agent.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.agent.internal.copies.SecretMarks;
import dev.rootcause.testing.Target;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each {@link Target} shows the values in its comments and no others, and behaves as it does
 * unwoven.
 */
class TargetsTest {
  private static final Path CLASSES = Path.of("target/test-classes");

  @BeforeAll
  static void hideAType() {
    SecretMarks.hide(List.of("shop.targets.Marked$Salary"));
  }

  @AfterAll
  static void hideNone() {
    SecretMarks.hide(List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Variables", "Types", "Marked", "Used", "Items", "Changing"})
  void target_showsTheValuesInItsComments(String name) throws Exception {
    Target target = new Target(Path.of("src/test/java/shop/targets/" + name + ".java"));

    String woven = new Harness(CLASSES, true).runAll("shop.targets." + name);

    assertThat(Harness.rowsOf(woven))
        .filteredOn(row -> !row.matches("missing in \\S+: add that package to .*"))
        .map(target::shortened)
        .containsExactlyInAnyOrderElementsOf(target.expected());
    assertThat(ownLines(woven))
        .isEqualTo(ownLines(new Harness(CLASSES, false).runAll("shop.targets." + name)));
  }

  /** Without the block, and without the frames of proxies and of this test. */
  private static List<String> ownLines(String output) {
    return output
        .lines()
        .filter(line -> !line.matches("\\s+at (?!shop\\.).*|\\s+\\.\\.\\. .*"))
        .toList();
  }
}
