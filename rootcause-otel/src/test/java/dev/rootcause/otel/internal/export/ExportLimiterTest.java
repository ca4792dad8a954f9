package dev.rootcause.otel.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportLimiterTest {
  private final AtomicLong nanos = new AtomicLong();
  private ExportLimiter limiter = new ExportLimiter(unset -> null, nanos::get);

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5|31",
        "' 5 '|312",
        "0|124",
        "-1|124",
        "fast|124",
        "0,5|124",
        "NaN|124",
        "Infinity|124"
      })
  void rate_isANumberAboveZeroOrElseTheDefault(String rate, long allowed) {
    limiter =
        new ExportLimiter(Map.of("rootcause.export-rate-per-fingerprint", rate)::get, nanos::get);

    assertThat(allowedOfAStorm(1)).isEqualTo(allowed);
  }
}
