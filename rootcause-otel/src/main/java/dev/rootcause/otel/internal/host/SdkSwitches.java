package dev.rootcause.otel.internal.host;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the SDK side's settings as people type them. Core's reader may be out of reach here. */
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
    String text = typed(System::getProperty, "rootcause.steps");
    text = text.isEmpty() ? typed(System::getenv, "ROOTCAUSE_STEPS") : text;
    return text.matches("[1-4]?\\d|50") ? Integer.parseInt(text) : 0;
  }

  public static boolean isOn(
      Function<String, @Nullable String> settings, String property, boolean initial) {
    String word = typed(settings, property);
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "on", "true", "yes", "1", "enabled" -> true;
      case "off", "false", "no", "0", "none", "disabled" -> false;
      case "" -> initial;
      default -> {
        SdkLog.warn("Unknown word \"" + word + "\" in " + property + ". Known words: on, off");
        yield initial;
      }
    };
  }

  /** Without spaces, or the quotes that a shell left in. Empty if it is not set. */
  public static String typed(Function<String, @Nullable String> settings, String property) {
    String text = settings.apply(property);
    return text == null ? "" : text.replaceAll("[\\s\"']", "");
  }
}
