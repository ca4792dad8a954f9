package dev.rootcause.internal.config;

import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.spi.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the lists of keys that guard secrets. A space may separate two patterns or lie inside one,
 * as in {@code card number}, so both readings count unless that could show a secret.
 */
final class KeyPatterns {
  private KeyPatterns() {}

  static List<String> toHide(Settings settings, String property) {
    return read(settings, property, false);
  }

  static List<String> toShow(Settings settings, String property) {
    return read(settings, property, true);
  }

  private static List<String> read(Settings settings, String property, boolean shows) {
    List<String> patterns = new ArrayList<>();
    for (String phrase : SettingText.phrases(settings, property)) {
      patterns.add(phrase);
      List<String> parts = SettingParser.split(phrase, SettingParser.SPACE);
      if (parts.size() > 1 && shows && showTooMuch(parts)) {
        warn(property, phrase, "is read as one pattern. Put commas between several.");
      } else if (parts.size() > 1) {
        patterns.addAll(parts);
      }
      if (!parts.stream().allMatch(part -> part.matches("[\\p{L}\\p{N}*._\\[\\]-]+"))) {
        warn(
            property, phrase, "has punctuation that is ignored. Only * and commas have a meaning.");
      }
    }
    return patterns;
  }

  /** As {@code user *} and {@code token type} would. */
  private static boolean showTooMuch(List<String> parts) {
    Redactor defaults = Redactor.of(true);
    return parts.contains("*")
        || (parts.stream().allMatch(part -> part.matches("[A-Z]?[a-z]+"))
            && parts.stream().anyMatch(part -> !"text".equals(defaults.apply(part, "text"))));
  }

  private static void warn(String property, String phrase, String problem) {
    String message = property + ": \"" + phrase + "\" " + problem;
    Warnings.once(message, message, null);
  }
}
