package dev.rootcause.cli.groups;

import dev.rootcause.Redaction;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.internal.door.OutputDoor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All groups of a log, within a fixed share of the heap. */
public final class Groups {
  public static final int MAX_GROUPS = 2_000;
  private static final int MAX_NAMES_OF_A_GROUP = 160;
  private static final int MAX_NAMES = 20_000;
  private static final int MAX_SHARED = 5;
  private static final int SAMPLE_CHARS = 6 << 20;
  private static final int SHORT_SAMPLE = 2_000;

  private final Map<String, Group> groups = new LinkedHashMap<>();
  private int names;
  private long sampleChars;
  private long ungrouped;
  private boolean lacksNames;

  /** A value that so many of a group's entries have, out of those that could have it. */
  public record Shared(String name, String value, long count, long of) {}

  public void add(LogEntry entry) {
    Group group = groups.get(entry.fingerprint());
    if (group == null && groups.size() >= MAX_GROUPS) {
      ungrouped++;
      return;
    }
    // A folded entry has no frames.
    int facts = entry.facts().variables.size() + (entry.facts().isFolded ? 0 : 1_000);
    if (group == null) {
      group = new Group(entry.fingerprint(), sampleOf(entry));
      groups.put(entry.fingerprint(), group);
      group.sampleFacts = facts;
    } else if (facts > group.sampleFacts && group.resampled++ < 3) {
      sampleChars -= group.sample.text().length();
      group.sample = sampleOf(entry);
      group.sampleFacts = facts;
    }
    group.add(entry.time());
    group.withVariables += count(entry.facts().variables, group.variables);
    group.withOthers += count(entry.facts().others, group.others);
  }

  /** Secrets go before any cut, which could hide their shape. */
  private LogEntry.Details sampleOf(LogEntry entry) {
    LogEntry.Details details = entry.details().get();
    String text = details.text().lines().map(OutputDoor::scrub).collect(Collectors.joining("\n"));
    text = text.contains("PRIVATE KEY") ? OutputDoor.scrub(text) : text;
    if (text.length() > SHORT_SAMPLE && sampleChars + text.length() > SAMPLE_CHARS) {
      text =
          text.substring(0, SHORT_SAMPLE)
              + "\n... the rest is left out, for there are too many samples";
    }
    sampleChars += text.length();
    String cause = OutputDoor.scrub(details.rootCause());
    return new LogEntry.Details(
        cause.length() > 300 ? cause.substring(0, 300) + "..." : cause, details.frame(), text);
  }

  private int count(Map<String, String> facts, Map<String, ValueCounts> into) {
    facts.forEach(
        (name, value) -> {
          ValueCounts counts = into.get(name);
          if (counts == null && names < MAX_NAMES && into.size() < MAX_NAMES_OF_A_GROUP) {
            names++;
            counts = new ValueCounts();
            into.put(name, counts);
          }
          if (counts != null) {
            counts.add(value);
          }
          lacksNames |= counts == null;
        });
    return facts.isEmpty() ? 0 : 1;
  }

  public List<Group> commonestFirst() {
    return groups.values().stream()
        .sorted(Comparator.comparingLong(Group::count).reversed())
        .toList();
  }

  /** How many entries came after the last group that there was room for. */
  public long ungrouped() {
    return ungrouped;
  }

  /** Whether some names of values were not counted. */
  public boolean lacksNames() {
    return lacksNames;
  }

  /**
   * The values that at least half of the group's entries have, and twice as often as the others'.
   * Those come first whose name the others have too: the rest may be mere constants.
   */
  public List<Shared> sharedBy(Group group) {
    List<Shared> telling = new ArrayList<>();
    List<Shared> rest = new ArrayList<>();
    find(group, each -> each.others, group.withOthers, telling, rest);
    find(group, each -> each.variables, group.withVariables, telling, rest);
    Comparator<Shared> byShare =
        Comparator.comparingDouble(shared -> -shared.count / (double) shared.of);
    return Stream.concat(telling.stream().sorted(byShare), rest.stream().sorted(byShare))
        .filter(
            shared -> shared.value.equals(Redaction.defaults().apply(shared.name, shared.value)))
        .limit(MAX_SHARED)
        .toList();
  }

  private void find(
      Group group,
      Function<Group, Map<String, ValueCounts>> kind,
      long entries,
      List<Shared> telling,
      List<Shared> rest) {
    kind.apply(group)
        .forEach(
            (name, counts) -> {
              String value = counts.commonest();
              double share = counts.of(value) / (double) entries;
              // Each other group weighs the same, so that one storm does not speak for all.
              OptionalDouble elsewhere =
                  share < 0.5
                      ? OptionalDouble.empty()
                      : groups.values().stream()
                          .filter(other -> other != group)
                          .map(other -> kind.apply(other).get(name))
                          .filter(Objects::nonNull)
                          .mapToDouble(other -> other.of(value) / (double) other.total)
                          .average();
              if (share >= 0.5 && counts.of(value) > 1 && share >= 2 * elsewhere.orElse(0)) {
                (elsewhere.isPresent() ? telling : rest)
                    .add(new Shared(name, value, counts.of(value), entries));
              }
            });
  }
}
