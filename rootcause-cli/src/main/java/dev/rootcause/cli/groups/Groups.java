package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Facts;
import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.time.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All groups of a log, within a fixed share of the heap. Where room is short, the rarest give
 * theirs to the commonest.
 */
public final class Groups {
  public static final int MAX_GROUPS = 2_000;
  private static final int MAX_UNLISTED = 20_000;
  private static final int MAX_NAMES_OF_A_GROUP = 160;
  private static final int MAX_NAMES = 20_000;
  private static final int SAMPLE_CHARS = 5 << 20;

  /** A favoured failure counts as if it had so many more entries. */
  private static final long FAVOUR = 1L << 40;

  /** All that is kept of a failure that is not listed. */
  private record Unlisted(Counts counts, Span span) {}

  private final Predicate<String> isFavoured;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final Map<String, Unlisted> unlisted = new HashMap<>();
  private long entries;
  private long neverLogged;
  private int names;
  private long sampleChars;
  private boolean lacksNames;
  private boolean lacksCounts;

  /** No listed group weighs less, which saves most searches for the rarest. */
  private long leastListed;

  /** Takes a test for the fingerprints that keep their room whatever their counts. */
  public Groups(Predicate<String> isFavoured) {
    this.isFavoured = isFavoured;
  }

  public void add(LogEntry entry) {
    Failure failure = entry.failure();
    if (failure == null) {
      return;
    }
    long times = failure.count().times();
    entries += times;
    neverLogged += failure.count().wasNeverLogged() ? times : 0;
    Group group = groups.get(failure.fingerprint());
    boolean isNew = group == null;
    group = isNew ? list(entry, failure) : group;
    if (group == null) {
      return;
    }
    boolean hasDoubled = Long.highestOneBit(group.count() + times) > group.count();
    group.add(failure, entry.origin().time());
    int worth = Sample.worthOf(failure) - group.sample.worth();
    if (!isNew && (worth > 0 || (worth == 0 && hasDoubled && !group.sample.isWhole()))) {
      setSample(group, Sample.of(entry, failure));
    }
    makeRoomForSamples();
    count(failure.facts(), group);
  }

  /** Null if the failure is too rare to take another's place. */
  private @Nullable Group list(LogEntry entry, Failure failure) {
    String fingerprint = failure.fingerprint();
    Unlisted before = unlisted.getOrDefault(fingerprint, new Unlisted(new Counts(), new Span()));
    long weight = weight(fingerprint, before.counts.all() + failure.count().times());
    if (groups.size() >= MAX_GROUPS && !unlistOneRarerThan(weight)) {
      before.counts.add(failure.count());
      before.span.add(failure.count().since());
      before.span.add(entry.origin().time());
      remember(fingerprint, before);
      return null;
    }
    unlisted.remove(fingerprint);
    Group group = new Group(fingerprint, before.counts, Sample.of(entry, failure));
    group.timeline().add(before.span.first(), before.span.last(), before.counts.all());
    sampleChars += cost(group.sample);
    groups.put(fingerprint, group);
    return group;
  }

  /** It must be twice as common, or else two failures could change places with every entry. */
  private boolean unlistOneRarerThan(long weight) {
    if (weight < 2 * leastListed) {
      return false;
    }
    Group rarest =
        groups.values().stream().min(Comparator.comparingLong(this::weight)).orElseThrow();
    leastListed = weight(rarest);
    if (weight < 2 * leastListed) {
      return false;
    }
    groups.remove(rarest.fingerprint);
    names -= rarest.values.size();
    sampleChars -= cost(rarest.sample);
    remember(rarest.fingerprint, new Unlisted(rarest.counts(), rarest.span()));
    return true;
  }

  private void remember(String fingerprint, Unlisted failure) {
    unlisted.put(fingerprint, failure);
    if (unlisted.size() > MAX_UNLISTED) {
      lacksCounts = true;
      for (long least = 1; unlisted.size() > MAX_UNLISTED / 2; least *= 2) {
        long forgotten = least;
        unlisted.values().removeIf(each -> each.counts.all() <= forgotten);
      }
    }
  }

  private long weight(Group group) {
    return weight(group.fingerprint, group.count());
  }

  private long weight(String fingerprint, long count) {
    return isFavoured.test(fingerprint) ? count + FAVOUR : count;
  }

  private void setSample(Group group, Sample sample) {
    sampleChars += cost(sample) - cost(group.sample);
    group.sample = sample;
  }

  /** Every failure has room for a short sample. */
  private static int cost(Sample sample) {
    return sample.isWhole() && sample.text().length() > Sample.SHORT ? sample.text().length() : 0;
  }

  private void makeRoomForSamples() {
    if (sampleChars <= SAMPLE_CHARS) {
      return;
    }
    List<Group> rarestFirst =
        groups.values().stream().sorted(Comparator.comparingLong(this::weight)).toList();
    for (int i = 0; sampleChars > SAMPLE_CHARS * 9L / 10; i++) {
      Group group = rarestFirst.get(i);
      if (cost(group.sample) > 0) {
        setSample(group, group.sample.shortened());
      }
    }
  }

  private void count(Facts facts, Group group) {
    for (Facts.Fact fact : facts.all()) {
      ValueCounts counts = group.values.get(fact.name());
      if (counts == null && group.values.size() < MAX_NAMES_OF_A_GROUP && names < MAX_NAMES) {
        names++;
        counts = new ValueCounts(fact.isNear());
        group.values.put(fact.name(), counts);
      }
      if (counts != null) {
        counts.add(fact.value());
      }
      lacksNames |= counts == null;
    }
    for (Facts.Kind kind : Facts.Kind.values()) {
      if (facts.count(kind) > 0) {
        group.withFacts.merge(kind, 1L, Long::sum);
      }
    }
  }

  public List<Group> commonestFirst() {
    return groups.values().stream()
        .sorted(Comparator.comparingLong(Group::count).reversed())
        .toList();
  }

  /** How many entries had an exception. A count line adds its count. */
  public long entries() {
    return entries;
  }

  public long neverLogged() {
    return neverLogged;
  }

  /** How many entries are of failures that there was no room for. */
  public long ungrouped() {
    return entries - groups.values().stream().mapToLong(Group::count).sum();
  }

  /** Whether some names of values were not counted. */
  public boolean lacksNames() {
    return lacksNames;
  }

  /** Whether a listed failure may have had entries that were forgotten while it was rare. */
  public boolean lacksCounts() {
    return lacksCounts;
  }
}
