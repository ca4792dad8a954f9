package dev.rootcause.spi;

import dev.rootcause.internal.guard.Warnings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where settings are read from, by property name, such as {@code rootcause.backtrace}. */
@FunctionalInterface
@SuppressWarnings("exports")
public interface Settings {
  /**
   * The system property, or else the environment variable: the name in upper case, with underscores
   * for dots and hyphens.
   */
  static Settings system() {
    return SystemSettings.INSTANCE;
  }

  /** The text of a setting, or null if it is not set. */
  @Nullable String get(String property);

  /** The setting's comma-separated items, without the spaces around them. */
  default List<String> list(String property) {
    String text = get(property);
    List<String> items = new ArrayList<>();
    for (String item : text == null ? new String[0] : text.split(",", -1)) {
      if (!item.isBlank()) {
        items.add(item.strip());
      }
    }
    return items;
  }

  /**
   * The setting's items that are among the {@code known} lower-case words. Case and spaces do not
   * matter, and an unknown word gives one warning. {@code leaves} reads as {@code leafs}, and
   * {@code true} and {@code false}, which is what YAML makes of them, as {@code on} and {@code
   * off}.
   */
  default Set<String> words(String property, List<String> known) {
    Set<String> words = new LinkedHashSet<>();
    for (String item : list(property)) {
      String typed = item.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
      String word =
          switch (typed) {
            case "leaves" -> "leafs";
            case "true" -> "on";
            case "false" -> "off";
            default -> typed;
          };
      if (known.contains(word)) {
        words.add(word);
      } else {
        String name = SystemSettings.variable(property) + " (" + property + ")";
        String problem = "Unknown word \"" + item + "\" in " + name;
        Warnings.once(problem, problem + ". Known words: " + String.join(", ", known), null);
      }
    }
    return words;
  }

  /** Reads a switch that is on unless it is set to {@code off}. */
  default boolean isOn(String property) {
    return !words(property, List.of("on", "off")).contains("off");
  }
}
