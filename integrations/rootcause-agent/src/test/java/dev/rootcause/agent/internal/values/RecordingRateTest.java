package dev.rootcause.agent.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordingRateTest {
  private static final long SECOND = 1_000_000;
  private static final long NOW = 1_000 * SECOND;

  private final RecordingRate rate = new RecordingRate();

  private long taken(long micros) {
    return IntStream.range(0, 1_000).filter(i -> rate.take(7, 1, micros)).count();
  }

  @Test
  void take_allowsABurstAndThenASteadyRate() {
    assertThat(taken(NOW)).isEqualTo(RecordingRate.BURST);
    assertThat(taken(NOW + SECOND)).isEqualTo(RecordingRate.PER_SECOND);
    assertThat(taken(5)).as("after the clock was set back").isEqualTo(RecordingRate.BURST);
  }

  @Test
  void newFailure_isRecordedWhileStormsUseUpItsPlace() {
    IntStream.range(0, 50_000).forEach(i -> rate.take(1 + i % 100, 1, NOW));

    assertThat(rate.take(7, 1, NOW)).isFalse();
    assertThat(rate.take(1_007, 1, NOW)).isTrue();
  }

  @Test
  void endlessWaysToOnePlace_areLimitedAndLeaveOtherPlacesAlone() {
    assertThat(IntStream.range(1, 50_000).filter(i -> rate.take(i, 1, NOW)).count())
        .isLessThan(5_000);
    assertThat(rate.take(-1, 2, NOW)).isTrue();
  }
}
