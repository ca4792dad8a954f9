package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Facts;
import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.time.Span;
import dev.rootcause.cli.time.Time;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of one fingerprint. */
public final class Group {
  public static final int MAX_MESSAGES = 100;

  public final String fingerprint;

  final Map<Facts.Name, ValueCounts> values = new LinkedHashMap<>();

  /** How many entries have any fact of each kind. */
  final Map<Facts.Kind, Long> withFacts = new EnumMap<>(Facts.Kind.class);

  Sample sample;

  private final Counts counts;
  private final Timeline timeline = new Timeline();
  private int[] messageHashes = {};

  Group(String fingerprint, Counts counts, Sample sample) {
    this.fingerprint = fingerprint;
    this.counts = counts;
    this.sample = sample;
  }

  void add(Failure failure, @Nullable Time time) {
    counts.add(failure.count());
    timeline.add(failure.count().since(), time, failure.count().times());
    if (failure.count().since() == null && messageHashes.length < MAX_MESSAGES) {
      int place = Arrays.binarySearch(messageHashes, failure.messageHash());
      if (place < 0) {
        messageHashes = Arrays.copyOf(messageHashes, messageHashes.length + 1);
        messageHashes[messageHashes.length - 1] = failure.messageHash();
        Arrays.sort(messageHashes);
      }
    }
  }

  public long count() {
    return counts.all();
  }

  public Counts counts() {
    return counts;
  }

  public Timeline timeline() {
    return timeline;
  }

  public Span span() {
    return timeline.span();
  }

  /** How many different messages its root cause has had, up to {@link #MAX_MESSAGES}. */
  public int messages() {
    return Math.max(1, messageHashes.length);
  }

  public Sample sample() {
    return sample;
  }
}
