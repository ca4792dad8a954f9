package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.Time;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The entries of one fingerprint. */
public final class Group {
  private static final int MAX_BUCKETS = 96;

  public final String fingerprint;

  final Map<String, ValueCounts> variables = new LinkedHashMap<>();
  final Map<String, ValueCounts> others = new LinkedHashMap<>();
  long withVariables;
  long withOthers;
  LogEntry.Details sample;
  int sampleFacts;
  int resampled;

  private long count;
  private @Nullable Time first;
  private @Nullable Time last;

  /** Counts by a time less its last bits. More bits go as the span grows. */
  private Map<Long, Long> buckets = new HashMap<>();

  private int shift = 6;

  Group(String fingerprint, LogEntry.Details sample) {
    this.fingerprint = fingerprint;
    this.sample = sample;
  }

  void add(@Nullable Time time) {
    count++;
    if (time != null) {
      first = first == null || time.millis() < first.millis() ? time : first;
      last = last == null || time.millis() > last.millis() ? time : last;
      buckets.merge(time.millis() >> shift, 1L, Long::sum);
      for (; buckets.size() > MAX_BUCKETS; shift++) {
        buckets =
            buckets.entrySet().stream()
                .collect(
                    Collectors.toMap(
                        it -> it.getKey() >> 1, Map.Entry::getValue, Long::sum, HashMap::new));
      }
    }
  }

  public long count() {
    return count;
  }

  public @Nullable Time first() {
    return first;
  }

  public @Nullable Time last() {
    return last;
  }

  /** An entry that has as many values as any of the first ones. */
  public LogEntry.Details sample() {
    return sample;
  }

  /** Its entries in so many equal parts of a span of time. */
  public long[] overTime(long from, long to, int parts) {
    long[] counts = new long[parts];
    buckets.forEach(
        (bucket, entries) ->
            counts[
                    (int)
                        (Math.max(0, (bucket << shift) - from)
                            * (double) parts
                            / (to - from + 1))] +=
                entries);
    return counts;
  }
}
