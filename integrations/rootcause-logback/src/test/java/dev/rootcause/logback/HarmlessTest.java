package dev.rootcause.logback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import org.junit.jupiter.api.Test;

/** Adding the library changes the log, and nothing else that can be seen from outside. */
class HarmlessTest {
  private static int liveMegabytes(Jvm.Result result) {
    return Integer.parseInt(result.output().replaceAll("(?s).*Live MB: (\\d+).*", "$1"));
  }

  @Test
  void service_hasTheSameResponsesHeadersAndExportsAndNearlyTheSameHeap() {
    Jvm.Result with = Jvm.main(SmallService.class).run();
    Jvm.Result without = Jvm.main(SmallService.class).classPath(Jvm.otherLibraries()).run();

    assertThat(with.out()).contains("at span charge{order.id=\"399\"}");
    assertThat(without.out()).contains("Without the library", "declined").doesNotContain("at span");
    assertThat(without.err())
        .contains(
            "exported ", "outgoing {traceparent", "outgoing {}", "response 200", "response 500");
    assertThat(with.err()).isEqualTo(without.err());
    assertThat(liveMegabytes(with) - liveMegabytes(without)).isLessThanOrEqualTo(16);
  }
}
