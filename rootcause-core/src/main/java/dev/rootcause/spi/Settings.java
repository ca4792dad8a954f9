package dev.rootcause.spi;

import dev.rootcause.internal.config.SettingText;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where settings are read from, by property name, such as {@code rootcause.backtrace}. */
@FunctionalInterface
@SuppressWarnings("exports")
public interface Settings {
  /**
   * The system property, or else the environment variable: the name in upper case, with underscores
   * for dots and hyphens. An empty one is not set, and other case and punctuation will do.
   */
  static Settings system() {
    return SystemSettings.INSTANCE;
  }

  /** The text of a setting, or null if it is not set. */
  @Nullable String get(String property);

  /**
   * The setting's items, without the spaces and quotes around them. Commas separate them, and in
   * Rootcause's own settings so do semicolons and, except in paths, spaces.
   */
  default List<String> list(String property) {
    return SettingText.list(this, property);
  }

  /**
   * The setting's items that are among the {@code known} lower-case words. Case and spaces do not
   * matter, and an unknown word gives one warning. {@code leaves} reads as {@code leafs}, and the
   * likes of {@code true} and {@code no} as {@code on} and {@code off}. Where {@code off} is known
   * and {@code on} is not, {@code on} reads as the first known word.
   */
  default Set<String> words(String property, List<String> known) {
    return SettingText.words(this, property, known);
  }

  /** Reads a switch that is on unless it is set to {@code off}. */
  default boolean isOn(String property) {
    return !words(property, List.of("on", "off")).contains("off");
  }
}
