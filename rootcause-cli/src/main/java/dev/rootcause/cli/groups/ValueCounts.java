package dev.rootcause.cli.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The commonest values of one name in one group. A new value takes the place of the rarest, so one
 * that is in more than an eighth of the entries is always there. A count is never too high.
 */
final class ValueCounts {
  private static final int SLOTS = 8;

  private final @Nullable String[] values = new String[SLOTS];
  private final long[] counts = new long[SLOTS];

  /** The count, and the weight of the value that it has replaced. */
  private final long[] weights = new long[SLOTS];

  /** How many entries have the name. */
  long total;

  /** Whether the name is of a span, an attachment, or the application's innermost frame. */
  final boolean isNear;

  ValueCounts(boolean isNear) {
    this.isNear = isNear;
  }

  void add(String value) {
    total++;
    int rarest = 0;
    for (int i = 0; i < SLOTS; i++) {
      if (value.equals(values[i])) {
        counts[i]++;
        weights[i]++;
        return;
      }
      rarest = weights[i] < weights[rarest] ? i : rarest;
    }
    values[rarest] = value;
    counts[rarest] = 1;
    weights[rarest]++;
  }

  long of(String value) {
    int slot = Arrays.asList(values).indexOf(value);
    return slot < 0 ? 0 : counts[slot];
  }

  String commonest() {
    int slot =
        IntStream.range(0, SLOTS)
            .boxed()
            .max(Comparator.comparingLong(i -> counts[i]))
            .orElseThrow();
    return Objects.requireNonNull(values[slot]);
  }
}
