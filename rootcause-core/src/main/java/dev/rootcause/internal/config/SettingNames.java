package dev.rootcause.internal.config;

import dev.rootcause.Limit;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.spi.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of all settings, and how people spell them. A {@link Settings} that can list what is
 * set, as a framework's can, does so by being an {@link Iterable} of those names.
 */
public final class SettingNames {
  private static final String PREFIX = "rootcause.";

  private static final String NAMES =
      """
      enabled tracing logs hints backtrace application-packages hide-frames show-frames
      source-roots redaction hide-keys show-keys allow-keys omit-keys log-carrier processor sampler
      export-failures export-rate export-rate-per-fingerprint mdc steps repeats values
      value-packages learn hide-types banner fields caught file""";

  private static final List<String> KNOWN =
      Stream.concat(
              Stream.of(NAMES.split("\\s")).map(PREFIX::concat),
              Stream.of(Limit.values()).map(SettingNames::of))
          .toList();

  /** Our own marks, a build's property, and what Kubernetes sets for a service of our name. */
  private static final Pattern NO_SETTING =
      Pattern.compile(
          "rootcause(agent.*|oldercore|version|.*service(host|port.*)|port|.*port\\d.*)");

  public static final List<String> VARIABLES = ours(() -> System.getenv().keySet());

  private SettingNames() {}

  static String of(Limit limit) {
    return PREFIX + "limit." + limit.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static boolean isOurs(String property) {
    return property.startsWith(PREFIX);
  }

  public static List<String> systemProperties() {
    return ours(() -> System.getProperties().keySet());
  }

  /** The exact name, and then those of the names that differ from it in case and punctuation. */
  public static List<String> spellings(String exact, List<String> names) {
    List<String> all = new ArrayList<>(List.of(exact));
    for (String name : names) {
      if (!name.equals(exact) && plain(name).equals(plain(exact))) {
        all.add(name);
      }
    }
    return all;
  }

  /** What to ask a source for. One that lists no names is asked for the usual spellings. */
  static List<String> spellings(Settings source, String property) {
    if (source instanceof Iterable<?> names) {
      return spellings(property, ours(() -> names));
    }
    if (!isOurs(property) || source == Settings.system()) {
      return List.of(property);
    }
    return SettingParser.usualSpellings(property);
  }

  /** Under the agent, its own copy of this class has spoken of the system's names. */
  static void warnOfUnknown(Settings source, boolean underAgent) {
    List<String> system = Stream.concat(systemProperties().stream(), VARIABLES.stream()).toList();
    for (String name : underAgent ? List.<String>of() : system) {
      check(name);
    }
    if (source instanceof Iterable<?> names) {
      for (String name : ours(() -> names)) {
        if (system.stream().map(SettingNames::plain).noneMatch(plain(name)::equals)) {
          // Frameworks number the items of a list.
          check(name.replaceFirst("\\[\\d+]$", ""));
        }
      }
    }
  }

  private static void check(String name) {
    String typed = plain(name);
    String nearest =
        Collections.min(KNOWN, Comparator.comparingInt(known -> distance(typed, plain(known))));
    if (!typed.equals(plain(nearest))
        && name.matches("(?i)rootcause[._-].*")
        && !NO_SETTING.matcher(typed).matches()) {
      String spelt =
          name.equals(SettingParser.variable(name)) ? SettingParser.named(nearest) : nearest;
      Warnings.once(typed, "Unknown setting " + name + ". The nearest known one is " + spelt, null);
    }
  }

  private static List<String> ours(Supplier<Iterable<?>> names) {
    // A sort would fix java.util.Arrays.useLegacyMergeSort before the program could set it.
    Set<String> ours = new TreeSet<>();
    try {
      for (Object name : names.get()) {
        if (name instanceof String text
            && text.regionMatches(true, 0, PREFIX, 0, "root".length())
            && plain(text).startsWith("rootcause")) {
          ours.add(text);
        }
      }
    } catch (RuntimeException unlisted) {
      // As under a security manager. The exact names still work.
    }
    return List.copyOf(ours);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace(".", "").replace("-", "").replace("_", "");
  }

  /** How many characters must be added or removed. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int k = 0; k < other.length(); k++) {
        int above = row[k + 1];
        row[k + 1] = one.charAt(i) == other.charAt(k) ? diagonal : 1 + Math.min(above, row[k]);
        diagonal = above;
      }
    }
    return row[other.length()];
  }
}
