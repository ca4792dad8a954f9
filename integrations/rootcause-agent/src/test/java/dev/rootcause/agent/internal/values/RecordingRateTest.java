package dev.rootcause.agent.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordingRateTest {
  private static long taken(RecordingRate rate, int depth, long millis) {
    return IntStream.range(0, 1_000).filter(i -> rate.take(depth, millis)).count();
  }

  @Test
  void take_allowsABurstAndThenASteadyRate() {
    RecordingRate rate = RecordingRate.of("a/burst/-/1/", new Error());

    assertThat(taken(rate, 3, 1_000_000)).isEqualTo(RecordingRate.BURST);
    assertThat(taken(rate, 3, 1_001_000)).isEqualTo(RecordingRate.PER_SECOND);
    assertThat(taken(rate, 3, 5)).as("after the clock was set back").isEqualTo(RecordingRate.BURST);
  }

  @Test
  void anotherDepthOrClass_hasARateOfItsOwn() {
    String site = "a/apart/-/1/";
    taken(RecordingRate.of(site, new Error()), 3, 1_000_000);

    assertThat(RecordingRate.of(site, new Error()).take(3, 1_000_000)).isFalse();
    assertThat(RecordingRate.of(site, new Error()).take(4, 1_000_000)).isTrue();
    assertThat(RecordingRate.of(site, new Exception()).take(3, 1_000_000)).isTrue();
  }
}
