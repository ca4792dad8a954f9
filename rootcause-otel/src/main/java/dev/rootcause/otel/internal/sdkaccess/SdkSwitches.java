package dev.rootcause.otel.internal.sdkaccess;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The SDK side's settings. Core may be out of reach here, so it has a copy of core's parser. */
public final class SdkSwitches {
  private SdkSwitches() {}

  /** The one place that reads {@code rootcause.export-failures}. */
  public static boolean exportsFailures(Function<String, @Nullable String> settings) {
    return isOn(settings, "rootcause.export-failures", false);
  }

  /**
   * What the process's own settings ask for, or 0. Core may read its settings only at the first
   * failure, which is too late to keep that failure's steps. It warns of a bad value.
   */
  public static int steps() {
    Integer steps =
        SettingParser.number(
            typed(
                name -> {
                  String text = SettingParser.unquote(System.getProperty(name));
                  return text.isEmpty() ? System.getenv(name) : text;
                },
                "rootcause.steps"));
    return steps != null && steps <= SettingParser.MAX_STEPS ? steps : 0;
  }

  public static boolean isOn(
      Function<String, @Nullable String> settings, String property, boolean initial) {
    Set<String> words =
        SettingParser.words(
            property, typed(settings, property), List.of("on", "off"), SdkLog::warn);
    return words.isEmpty() ? initial : !words.contains("off");
  }

  /** The text under any usual spelling of the name. Empty if it is not set. */
  public static String typed(Function<String, @Nullable String> settings, String property) {
    return SettingParser.first(settings, SettingParser.usualSpellings(property));
  }
}
