package dev.rootcause.internal.output;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Counts the log entries of each fingerprint in this process, in a bounded table. */
public final class Occurrences {
  static final int MAX_FINGERPRINTS = 8_192;
  private static final long FOLDING_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int FORGOTTEN_BITS = 1 << 20;

  private static final Occurrences OWN = new Occurrences(System::nanoTime);

  /** Counts a fingerprint, and gives a {@link Seen}'s parts. The agent lends its own. */
  @SuppressWarnings("NonFinalStaticField")
  public static volatile Function<String, Object[]> counter =
      fingerprint -> {
        Seen seen = OWN.count(fingerprint);
        return new Object[] {seen.count, seen.atLeast, seen.isRepeat};
      };

  private final LongSupplier nanos;
  private final Map<String, Tally> tallies = new ConcurrentHashMap<>();

  /** Three bits for each fingerprint that has left the table, so that none comes back as new. */
  private final BitSet forgotten = new BitSet(0);

  /**
   * One entry's place among its like.
   *
   * @param atLeast whether an earlier count was lost
   * @param isRepeat whether an entry that was no repeat is less than a minute old
   */
  public record Seen(long count, boolean atLeast, boolean isRepeat) {}

  private static final class Tally {
    final AtomicLong count;
    final AtomicLong lastWhole;
    final boolean atLeast;
    volatile long last;

    Tally(boolean wasForgotten, long now) {
      count = new AtomicLong(wasForgotten ? 1 : 0);
      lastWhole = new AtomicLong(now - FOLDING_NANOS);
      atLeast = wasForgotten;
      last = now;
    }
  }

  Occurrences(LongSupplier nanos) {
    this.nanos = nanos;
  }

  static Seen inProcess(String fingerprint) {
    Object[] parts = counter.apply(fingerprint);
    return new Seen((Long) parts[0], (Boolean) parts[1], (Boolean) parts[2]);
  }

  /** What a first entry would get. */
  public static Seen madeUp(String fingerprint) {
    return new Occurrences(System::nanoTime).count(fingerprint);
  }

  Seen count(String fingerprint) {
    long now = nanos.getAsLong();
    Tally tally = tallies.get(fingerprint);
    tally = tally != null ? tally : add(fingerprint, now);
    tally.last = now;
    long whole = tally.lastWhole.get();
    boolean isRepeat = now - whole < FOLDING_NANOS || !tally.lastWhole.compareAndSet(whole, now);
    return new Seen(tally.count.incrementAndGet(), tally.atLeast, isRepeat);
  }

  private synchronized Tally add(String fingerprint, long now) {
    if (tallies.size() >= MAX_FINGERPRINTS) {
      // Copied first, because the times change while they are sorted.
      tallies.entrySet().stream()
          .map(each -> Map.entry(each.getKey(), each.getValue().last - now))
          .sorted(Map.Entry.comparingByValue())
          .limit(MAX_FINGERPRINTS / 4)
          .forEach(
              oldest -> {
                bitsOf(oldest.getKey()).forEach(forgotten::set);
                tallies.remove(oldest.getKey());
              });
    }
    boolean wasForgotten = !forgotten.isEmpty() && bitsOf(fingerprint).allMatch(forgotten::get);
    tallies.putIfAbsent(fingerprint, new Tally(wasForgotten, now));
    return requireNonNull(tallies.get(fingerprint));
  }

  private static IntStream bitsOf(String fingerprint) {
    long hash = Long.parseUnsignedLong(fingerprint, 16);
    return IntStream.of(0, 20, 40).map(shift -> (int) (hash >>> shift) & (FORGOTTEN_BITS - 1));
  }
}
