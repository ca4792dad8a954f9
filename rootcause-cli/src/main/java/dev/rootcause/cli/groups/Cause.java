package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Place;
import dev.rootcause.cli.entries.Stackless;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Failures that have one root cause and frame, and differ only in their wrappers or callers. */
public final class Cause {
  private final List<Group> groups = new ArrayList<>();

  /** The application's frames that all of them have. */
  private final Set<String> common = new HashSet<>();

  private Cause() {}

  /** Takes groups with the commonest first. What is new comes first, and then the commonest. */
  public static List<Cause> of(List<Group> groups, Predicate<Group> isNew) {
    Map<String, Cause> causes = new LinkedHashMap<>();
    for (Group group :
        groups.stream().sorted(Comparator.comparing(each -> !isNew.test(each))).toList()) {
      causes.computeIfAbsent(key(group), any -> new Cause()).add(group);
    }
    return causes.values().stream()
        .sorted(
            Comparator.comparing((Cause cause) -> !isNew.test(cause.first()))
                .thenComparingLong(cause -> -cause.count()))
        .toList();
  }

  /** Without a frame, only the message can say that two are alike. Without either, nothing can. */
  private static String key(Group group) {
    Sample sample = group.sample();
    if (!sample.place().frames().isEmpty()) {
      return sample.rootType() + " " + sample.place().frame();
    }
    return sample.rootCause().equals(sample.rootType())
        ? group.fingerprint
        : Stackless.withoutData(sample.rootCause());
  }

  private void add(Group group) {
    List<String> frames = group.sample().place().frames();
    common.addAll(groups.isEmpty() ? frames : List.of());
    common.retainAll(frames);
    groups.add(group);
  }

  public List<Group> groups() {
    return groups;
  }

  public Group first() {
    return groups.get(0);
  }

  public long count() {
    return groups.stream().mapToLong(Group::count).sum();
  }

  /**
   * What tells one of its failures from the others: its wrapper, and its first caller of its own.
   */
  public String pathOf(Group group) {
    Place place = group.sample().place();
    String caller =
        place.frames().stream()
            .filter(frame -> !common.contains(frame))
            .findFirst()
            .map("from "::concat)
            .orElse("");
    return (caller + (place.wrapper().isEmpty() ? "" : " as " + place.wrapper())).strip();
  }
}
