package dev.rootcause.agent.internal.copies;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InstantTextTest {
  @Test
  void text_isTheJdks() {
    List<Instant> instants = new ArrayList<>(List.of(Instant.MIN, Instant.MAX, Instant.EPOCH));
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      long seconds = random.nextLong() >> random.nextInt(10, 40);
      int nanos = random.nextInt(1_000_000_000);
      instants.add(Instant.ofEpochSecond(seconds / 60 * 60));
      for (int unit : new int[] {1, 1_000, 1_000_000, 1_000_000_000}) {
        instants.add(Instant.ofEpochSecond(seconds, nanos - nanos % unit));
      }
    }

    instants.forEach(instant -> assertThat(InstantText.of(instant)).isEqualTo(instant.toString()));
  }
}
