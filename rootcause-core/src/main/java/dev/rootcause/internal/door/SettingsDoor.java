package dev.rootcause.internal.door;

import dev.rootcause.Hooks;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Installation;
import dev.rootcause.internal.config.SettingParser;
import dev.rootcause.internal.config.SettingText;
import dev.rootcause.internal.text.Text;
import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.function.Consumer;

/** The configuration in force, and how it is installed. */
public final class SettingsDoor {
  private static final int BANNER_LENGTH = 160;

  private SettingsDoor() {}

  /** Installs a framework's hooks, which run beside any that are installed by hand. */
  public static Hooks installForFramework(Hooks.Builder builder) {
    return Installation.byFramework(builder::install);
  }

  public static boolean redacts() {
    return Config.current().redactor().isOn();
  }

  /** How many earlier steps an entry shows. */
  public static int steps() {
    return Config.current().steps();
  }

  /** Works as {@link SettingText#choices}. */
  public static List<String> choicesIn(Settings settings, String property) {
    return SettingText.choices(settings, property);
  }

  /** Whether {@code rootcause.values} is on, given what holds if it is not set. */
  public static boolean hasValues(boolean byDefault) {
    Config.ValueMode mode = Config.current().values();
    return mode == Config.ValueMode.UNSET ? byDefault : mode != Config.ValueMode.OFF;
  }

  /** Whether {@code rootcause.caught} is on. */
  public static boolean showsCaught() {
    return Config.current().showsCaught();
  }

  public static boolean masksValues() {
    return Config.current().values() == Config.ValueMode.MASKED;
  }

  /** Works as {@link SettingParser#isOff}. */
  public static boolean isOff(String text) {
    return SettingParser.isOff(text);
  }

  /** Passes on the line at start-up, cut to length, unless {@code rootcause.banner} is off. */
  public static void banner(String line, Consumer<String> printer) {
    if (Config.current().banner()) {
      String text = Text.escape(line);
      printer.accept(
          text.length() <= BANNER_LENGTH ? text : text.substring(0, BANNER_LENGTH - 3) + "...");
    }
  }
}
