package dev.rootcause.internal.output;

import static dev.rootcause.internal.output.Occurrences.MAX_FINGERPRINTS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.output.Occurrences.Seen;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OccurrencesTest {
  private static final String ONE = "f00c9a41d27e83b6";
  private static final String OTHER = "0123456789abcdef";

  private final AtomicLong nanos = new AtomicLong();
  private final Occurrences occurrences = new Occurrences(nanos::get);

  private Seen after(long seconds, String fingerprint) {
    nanos.addAndGet(SECONDS.toNanos(seconds));
    return occurrences.count(fingerprint);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MIN_VALUE, Long.MAX_VALUE - 1})
  void eachFingerprint_isWholeOnceAMinute(long start) {
    nanos.set(start);

    assertThat(after(0, ONE)).isEqualTo(new Seen(1, false, false));
    assertThat(after(59, ONE)).isEqualTo(new Seen(2, false, true));
    assertThat(after(0, OTHER)).isEqualTo(new Seen(1, false, false));
    assertThat(after(1, ONE)).isEqualTo(new Seen(3, false, false));
    assertThat(after(58, ONE)).isEqualTo(new Seen(4, false, true));
    assertThat(after(0, OTHER)).isEqualTo(new Seen(2, false, true));
  }

  @Test
  void fullTable_losesTheIdleCountsAndNeverPassesThemOffAsNew() {
    List<String> flood =
        new Random(1).longs(3 * MAX_FINGERPRINTS).mapToObj("%016x"::formatted).toList();
    for (String fingerprint : flood) {
      assertThat(after(1, fingerprint).count()).isLessThanOrEqualTo(2);
      after(0, ONE);
    }

    assertThat(after(60, ONE)).isEqualTo(new Seen(flood.size() + 1, false, false));
    assertThat(after(0, OTHER)).isEqualTo(new Seen(1, false, false));
    assertThat(flood.subList(0, flood.size() - MAX_FINGERPRINTS))
        .allMatch(lost -> after(1, lost).equals(new Seen(2, true, false)));
  }

  @Test
  void manyThreads_getDistinctCountsAndOneWholeEntry() throws InterruptedException {
    List<Seen> all = new CopyOnWriteArrayList<>();
    Callable<Boolean> log = () -> all.add(occurrences.count(ONE));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    threads.invokeAll(Collections.nCopies(1_000, log));
    threads.shutdown();

    assertThat(all).map(Seen::count).hasSize(1_000).doesNotHaveDuplicates().contains(1L, 1_000L);
    assertThat(all).filteredOn(seen -> !seen.isRepeat()).hasSize(1);
  }
}
