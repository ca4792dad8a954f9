package dev.rootcause.internal.config;

import dev.rootcause.Limit;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.spi.Settings;

/** A limit's default, and the values that it takes. */
public record LimitRange(int initial, int min, int max) {
  public static LimitRange of(Limit limit) {
    return switch (limit) {
      case VALUE_LENGTH -> new LimitRange(4_096, 32, Integer.MAX_VALUE);
      case ATTACHMENTS -> new LimitRange(128, 1, Integer.MAX_VALUE);
      case CHILDREN -> new LimitRange(100, 1, Integer.MAX_VALUE);
      case DEPTH -> new LimitRange(100, 2, 1_000);
      case OUTPUT_BYTES -> new LimitRange(256 * 1_024, 4 * 1_024, Integer.MAX_VALUE);
      case CARRIER_BYTES -> new LimitRange(2_048, 512, Integer.MAX_VALUE);
    };
  }

  public int check(Object limit, int value) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(limit + " must be from " + min + " to " + max);
    }
    return value;
  }

  int read(String property, Settings settings) {
    String text = SettingText.find(settings, property);
    Integer number = text.isEmpty() ? Integer.valueOf(initial) : SettingParser.number(text);
    if (number != null && number >= min && number <= max) {
      return number;
    }
    String problem = property + "=" + text + " is not a number from " + min + " to " + max;
    Warnings.once(problem, problem + "; using " + initial, null);
    return initial;
  }
}
