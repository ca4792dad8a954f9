package dev.rootcause.otel.internal.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExportLimiterTest {
  private final AtomicLong nanos = new AtomicLong();
  private final ExportLimiter limiter = new ExportLimiter(10, 2, nanos::get, failure -> null);

  /** A thousand failures a second for a minute, spread over some fingerprints. */
  private long allowedOfAStorm(int fingerprints) {
    return IntStream.range(0, 60_000)
        .filter(
            i -> {
              nanos.addAndGet(1_000_000);
              return limiter.allows("f" + i % fingerprints);
            })
        .count();
  }

  @Test
  void oneFingerprint_getsItsOwnRate() {
    assertThat(allowedOfAStorm(1)).isBetween(120L, 125L);
  }

  @Test
  void manyStorms_shareTheCommonRateAndLeaveRoomForWhatIsNew() {
    assertThat(allowedOfAStorm(50)).isBetween(600L, 625L);
    assertThat(Stream.of("new 1", "new 2", "new 3")).allMatch(limiter::allows);
  }
}
