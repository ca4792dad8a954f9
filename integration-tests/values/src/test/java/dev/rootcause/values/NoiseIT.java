package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import shop.Noise;

/** Exceptions that nobody sees cost little, and take nothing from those that are logged. */
class NoiseIT {
  private static List<String> lines;
  private static List<String> plain;

  @BeforeAll
  static void run() {
    lines = noise().options(Agents.ROOTCAUSE).run().output().lines().toList();
    plain = noise().run().output().lines().toList();
  }

  private static Jvm noise() {
    return Jvm.main(Noise.class).classPath("target/test-classes");
  }

  private static int number(List<String> output, String title) {
    return output.stream()
        .filter(line -> line.startsWith(title))
        .mapToInt(line -> Integer.parseInt(line.substring(title.length())))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void loggedFailures_haveValuesAmongSwallowedOnes() {
    assertThat(lines).contains("one in a thousand: 5", "logged late: true", "rare: true");
  }

  @Test
  void swallowedExceptions_allocateLittleOnceTheBudgetIsSpent() {
    String title = "bytes for a swallowed one: ";

    // One that is recorded takes over ten times as much as the exception.
    assertThat(number(lines, title)).isLessThan(2 * number(plain, title));
  }

  @Test
  void stacklessException_allocatesNothingMore() {
    String title = "bytes for a stackless one: ";

    assertThat(number(lines, title)).isEqualTo(number(plain, title));
  }

  @Test
  void notedSlots_keepNothingAlive() {
    assertThat(lines).contains("kept alive: false", "of a collected object: true");
  }
}
