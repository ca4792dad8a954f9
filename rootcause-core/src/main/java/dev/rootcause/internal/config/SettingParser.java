package dev.rootcause.internal.config;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads names and values of settings as people type them. It may use the JDK alone: the build
 * copies it into {@code rootcause-otel}, whose SDK side runs without core.
 */
public final class SettingParser {
  public static final String SPACE = "[\\s\\p{Z}]";
  public static final String SEPARATOR = "[,;|\\r\\n]";
  public static final int MAX_STEPS = 50;
  private static final String QUOTES = "\"'`\u2018\u2019\u201c\u201d";

  private SettingParser() {}

  /** The environment variable of a property. */
  public static String variable(String property) {
    return property.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }

  /** For a message. */
  public static String named(String property) {
    return variable(property) + " (" + property + ")";
  }

  /** The exact name, and then the others under which people set it. */
  public static List<String> usualSpellings(String property) {
    String camel =
        Pattern.compile("-(.)").matcher(property).replaceAll(it -> variable(it.group(1)));
    return Stream.of(property, camel, property.replace('-', '_'), property.replace('-', '.'))
        .flatMap(name -> Stream.of(name, name.toLowerCase(Locale.ROOT), variable(name)))
        .distinct()
        .toList();
  }

  /** The text under the first of the names that is set, or else empty. */
  public static String first(Function<String, @Nullable String> source, List<String> names) {
    String text = "";
    for (int i = 0; i < names.size() && text.isEmpty(); i++) {
      try {
        text = unquote(source.apply(names.get(i)));
      } catch (RuntimeException refused) {
        // A source need only take the exact names.
      }
    }
    return text;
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

  public static List<String> split(String text, String separator) {
    List<String> items = new ArrayList<>();
    for (String typed : text.isEmpty() ? new String[0] : text.split(separator, -1)) {
      String item = unquote(typed);
      if (!item.isEmpty()) {
        items.add(item);
      }
    }
    return items;
  }

  /** A whole number, whose thousands may be grouped; or null. */
  public static @Nullable Integer number(String text) {
    try {
      return Integer.valueOf(text.replaceAll("(?<=\\d)[_, ](?=\\d{3})", ""));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** The known words in a property's text. The listener gets a message for each other one. */
  public static Set<String> words(
      String property, String text, List<String> known, Consumer<String> warnings) {
    Set<String> words = new LinkedHashSet<>();
    for (String phrase : split(text, SEPARATOR)) {
      List<String> parts = split(phrase, SPACE);
      boolean several =
          word(phrase, known) == null && parts.stream().allMatch(it -> word(it, known) != null);
      for (String item : several ? parts : List.of(phrase)) {
        String word = word(item, known);
        if (word != null) {
          words.add(word);
        } else {
          String problem = "Unknown word \"" + item + "\" in " + named(property);
          warnings.accept(problem + ". Known words: " + String.join(", ", known));
        }
      }
    }
    return words;
  }

  /** Whether the text is one of the ways to say {@code off}. */
  public static boolean isOff(String text) {
    return word(text, List.of("off")) != null;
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
