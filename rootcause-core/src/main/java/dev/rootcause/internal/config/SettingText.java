package dev.rootcause.internal.config;

import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.spi.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the value of a setting as people type it. */
public final class SettingText {
  static final String SPACE = "[\\s\\p{Z}]";
  private static final String SEPARATOR = "[,;|\\r\\n]";
  private static final String QUOTES = "\"'`\u2018\u2019\u201c\u201d";

  private static final Pattern NO_NAME = Pattern.compile("^\\.|\\.\\.|[/\\\\*?:=(){}\\[\\]]");

  private SettingText() {}

  /** The text under any spelling of the name. It is empty if the setting is not set. */
  static String find(Settings source, String property) {
    String given = source.get(property);
    String text = unquote(given);
    // A framework has weighed its sources already, and one file may clear what another set.
    if (!text.isEmpty() || (given != null && source instanceof Iterable)) {
      return text;
    }
    List<String> names = SettingNames.spellings(source, property);
    for (int i = 1; i < names.size() && text.isEmpty(); i++) {
      try {
        text = unquote(source.get(names.get(i)));
      } catch (RuntimeException refused) {
        // A source need only take the exact names.
      }
    }
    // One that merges properties and variables, as the agent's does, lets an empty property win.
    boolean shadowed =
        text.isEmpty() && given != null && given.equals(System.getProperty(property));
    return shadowed ? unquote(Settings.system().get(property)) : text;
  }

  /** Strips spaces, the quotes that a shell left in, and the brackets around a list. */
  public static String unquote(@Nullable String given) {
    String text = given == null ? "" : given.strip();
    for (int before = 0; text.length() != before && !text.isEmpty(); text = text.strip()) {
      before = text.length();
      if (text.startsWith("[") && text.endsWith("]")) {
        text = text.substring(1, before - 1);
      } else if (QUOTES.indexOf(text.charAt(before - 1)) >= 0) {
        text = text.substring(0, before - (text.startsWith("\\", before - 2) ? 2 : 1));
      } else if (QUOTES.indexOf(text.charAt(0)) >= 0 || text.startsWith("\\\"")) {
        text = text.substring(1);
      }
    }
    return text;
  }

  static List<String> split(String text, String separator) {
    List<String> items = new ArrayList<>();
    for (String typed : text.isEmpty() ? new String[0] : text.split(separator, -1)) {
      String item = unquote(typed);
      if (!item.isEmpty()) {
        items.add(item);
      }
    }
    return items;
  }

  /** The items, with any spaces inside them. */
  static List<String> phrases(Settings source, String property) {
    return split(find(source, property), SettingNames.isOurs(property) ? SEPARATOR : ",");
  }

  public static List<String> list(Settings source, String property) {
    return SettingNames.isOurs(property) && !property.equals("rootcause.source-roots")
        ? split(find(source, property), SEPARATOR + "|" + SPACE)
        : phrases(source, property);
  }

  /** Names of packages or classes, less a last {@code .*}. One that can match nothing is told. */
  public static List<String> packages(Settings source, String property) {
    List<String> names = new ArrayList<>();
    for (String item : source.list(property)) {
      String name = FrameFilter.bare(item);
      if (name.isEmpty() || NO_NAME.matcher(name).find()) {
        String problem = "\"" + item + "\" in " + named(property) + " is no package or class";
        Warnings.once(problem, problem + ". Write it as in com.example.shop", null);
      }
      names.add(name);
    }
    return names;
  }

  private static String named(String property) {
    return SettingNames.variable(property) + " (" + property + ")";
  }

  public static Set<String> words(Settings source, String property, List<String> known) {
    Set<String> words = new LinkedHashSet<>();
    for (String phrase : split(find(source, property), SEPARATOR)) {
      List<String> parts = split(phrase, SPACE);
      boolean several =
          word(phrase, known) == null && parts.stream().allMatch(it -> word(it, known) != null);
      for (String item : several ? parts : List.of(phrase)) {
        String word = word(item, known);
        if (word != null) {
          words.add(word);
        } else {
          String problem = "Unknown word \"" + item + "\" in " + named(property);
          Warnings.once(problem, problem + ". Known words: " + String.join(", ", known), null);
        }
      }
    }
    return words;
  }

  private static @Nullable String word(String item, List<String> known) {
    String typed = item.replaceAll(SPACE, "").toLowerCase(Locale.ROOT);
    String meant =
        switch (typed) {
          case "leaves", "leaf" -> "leafs";
          case "on", "true", "yes", "1", "enable", "enabled" ->
              known.contains("off") && !known.contains("on") && !known.get(0).equals("off")
                  ? known.get(0)
                  : "on";
          case "false", "no", "0", "none", "disable", "disabled" -> "off";
          default -> typed;
        };
    return known.contains(typed) ? typed : known.contains(meant) ? meant : null;
  }
}
