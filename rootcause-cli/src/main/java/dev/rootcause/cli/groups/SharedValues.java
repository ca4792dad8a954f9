package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Facts;
import dev.rootcause.cli.entries.SafeText;
import dev.rootcause.internal.door.OutputDoor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Chooses the values that may be a failure's cause. No line is better than one that is noise. */
public final class SharedValues {
  private static final int MAX_SHARED = 5;

  /** These say how any request of the kind is handled or logged, or that it has failed. */
  private static final Pattern ROUTINE_NAME =
      Pattern.compile(
          """
          _?(?:http|code|thread|network|otel|error|exception|rpc|log|logger|process|ecs|instant|source)[._].*
          | (?:db|messaging)[._](?:system|operation|name|user|connection|sql|query|statement).* | url[._](?:scheme|template)
          | (?:.*\\.)?_?(?:level|severity|logger|thread|sourceClass|sourceMethod|sourceLocation|@version|endOfBatch).*
          | method | uri | status | outcome | exception | stream | message | arguments\\..* | PRIORITY | SYSLOG_.*
          """,
          Pattern.COMMENTS);

  private static final Pattern ROUTE = Pattern.compile("(?:url[._]path|http[._]url)=\\D*");

  /** What fields have before anybody sets them. */
  private static final Pattern PLAIN_VALUE =
      Pattern.compile("null|true|false|-?[01](\\.0)?|\\[\\d+ items?]|");

  /** A value that so many of a group's entries have, out of those that could have it. */
  public record Shared(String name, String value, long count, long of) {}

  private record Candidate(Shared shared, Facts.Kind kind, boolean standsOut) {}

  private record Other(Cause cause, ValueCounts counts) {}

  private final Map<Facts.Name, List<Other>> byName = new HashMap<>();
  private final Map<Group, List<Shared>> chosen = new HashMap<>();

  public SharedValues(List<Cause> causes) {
    for (Cause cause : causes) {
      for (Group group : cause.groups()) {
        group.values.forEach(
            (name, counts) ->
                byName
                    .computeIfAbsent(name, any -> new ArrayList<>())
                    .add(new Other(cause, counts)));
      }
    }
    causes.forEach(
        cause -> cause.groups().forEach(group -> chosen.put(group, choose(cause, group))));
  }

  public List<Shared> of(Group group) {
    return chosen.getOrDefault(group, List.of());
  }

  /** Those come first that other failures have with other values, and among them the spans'. */
  private List<Shared> choose(Cause cause, Group group) {
    List<Candidate> candidates = new ArrayList<>();
    group.values.forEach(
        (name, counts) -> {
          String value = counts.commonest();
          Shared shared =
              new Shared(
                  name.text(),
                  value,
                  counts.of(value),
                  group.withFacts.getOrDefault(name.kind(), 0L));
          if (isCommon(shared) && !isRoutine(name, value) && !isSecret(name, value)) {
            OptionalDouble elsewhere = shareElsewhere(cause, name, value);
            if (elsewhere.isPresent()
                ? standsOut(shared, elsewhere.getAsDouble())
                : speaksForItself(shared, counts, group)) {
              candidates.add(new Candidate(shared, name.kind(), elsewhere.isPresent()));
            }
          }
        });
    candidates.sort(
        Comparator.comparing((Candidate each) -> !each.standsOut)
            .thenComparing(Candidate::kind)
            .thenComparingDouble(each -> -share(each.shared)));
    Set<String> said = new HashSet<>();
    return candidates.stream()
        .map(Candidate::shared)
        .filter(shared -> said.add(fact(shared)))
        .limit(MAX_SHARED)
        .toList();
  }

  /** Two out of three or four may well be chance. */
  private static boolean isCommon(Shared shared) {
    return share(shared) >= 0.5
        && (shared.count > 3 || (shared.count > 1 && shared.count == shared.of));
  }

  private static boolean isRoutine(Facts.Name name, String value) {
    return name.kind() != Facts.Kind.VARIABLE
        && (ROUTINE_NAME.matcher(name.text()).matches()
            || ROUTE.matcher(name.text() + "=" + value).matches());
  }

  private static boolean isSecret(Facts.Name name, String value) {
    String pair = name.text() + "=" + value;
    return !value.equals(SafeText.value(name.text(), value))
        || !pair.equals(OutputDoor.scrub(pair));
  }

  /**
   * Failures of the same cause are no comparison. Each other one weighs the same, so that one storm
   * does not speak for all.
   */
  private OptionalDouble shareElsewhere(Cause cause, Facts.Name name, String value) {
    return byName.getOrDefault(name, List.of()).stream()
        .filter(other -> other.cause != cause)
        .mapToDouble(other -> other.counts.of(value) / (double) other.counts.total)
        .average();
  }

  /** It is in every entry or twice as common as elsewhere, and chance would hardly explain that. */
  private static boolean standsOut(Shared shared, double elsewhere) {
    double here = share(shared);
    if (here == 1 && elsewhere == 0) {
      return true;
    }
    // A few entries elsewhere cannot show that a value is rarer than this.
    double usual = Math.max(elsewhere, 0.1);
    double surprise =
        here * Math.log(here / usual)
            + (here == 1 ? 0 : (1 - here) * Math.log((1 - here) / (1 - usual)));
    // Chernoff's bound for the chance of so many.
    double chance = Math.exp(-surprise * (double) shared.of);
    return here == 1 ? elsewhere < 0.8 && chance < 0.002 : here >= 2 * elsewhere && chance < 0.0001;
  }

  /** With nothing to compare it with, a value may be a mere constant. */
  private static boolean speaksForItself(Shared shared, ValueCounts counts, Group group) {
    boolean isNamed =
        group
            .sample()
            .rootCause()
            .matches("(?s).*[\".]" + Pattern.quote(lastPart(shared.name)) + "\".*");
    boolean isArgument = shared.name.indexOf('.') < 0 && !shared.value.matches("true|false");
    return counts.isNear
        && share(shared) >= 0.9
        && (isNamed || isArgument || !PLAIN_VALUE.matcher(shared.value).matches());
  }

  /** One value often has several names, such as {@code tenant} and {@code order.tenant}. */
  private static String fact(Shared shared) {
    return PLAIN_VALUE.matcher(shared.value).matches()
        ? lastPart(shared.name) + "=" + shared.value
        : shared.value;
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static double share(Shared shared) {
    return shared.count / (double) shared.of;
  }
}
