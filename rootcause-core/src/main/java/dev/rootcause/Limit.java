package dev.rootcause;

import dev.rootcause.internal.Warnings;
import dev.rootcause.spi.Settings;
import java.util.Locale;

/**
 * A bound on what a report keeps and prints. Whatever is cut is marked. Set one with {@link
 * Hooks.Builder#limit}, or with a setting such as {@code ROOTCAUSE_LIMIT_VALUE_LENGTH}.
 */
public enum Limit {
  /** Characters in one message or value: 4,096 by default, and at least 32. */
  VALUE_LENGTH(4_096, 32, Integer.MAX_VALUE),
  /** Attachments on one report: 128 by default, and at least 1. */
  ATTACHMENTS(128, 1, Integer.MAX_VALUE),
  /** Children of one exception, and failures kept by a collection: 100 by default, at least 1. */
  CHILDREN(100, 1, Integer.MAX_VALUE),
  /** Levels of the tree: 100 by default, from 2 to 1,000. */
  DEPTH(100, 2, 1_000),
  /** UTF-8 bytes in one rendering: 262,144 by default, and at least 4,096. */
  OUTPUT_BYTES(256 * 1_024, 4 * 1_024, Integer.MAX_VALUE),
  /**
   * UTF-8 bytes that one report adds to a stack trace: 2,048 by default, and at least 512. The
   * block in a log entry may take four times as many.
   */
  CARRIER_BYTES(2_048, 512, Integer.MAX_VALUE);

  final int initial;
  private final int min;
  private final int max;

  Limit(int initial, int min, int max) {
    this.initial = initial;
    this.min = min;
    this.max = max;
  }

  int check(int value) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(this + " must be from " + min + " to " + max);
    }
    return value;
  }

  int read(Settings settings) {
    String property = "rootcause.limit." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    String text = settings.get(property);
    if (text == null || text.isBlank()) {
      return initial;
    }
    try {
      return check(Integer.parseInt(text.strip()));
    } catch (IllegalArgumentException e) {
      String problem = property + "=" + text + " is not a number from " + min + " to " + max;
      Warnings.once(problem, problem + "; using " + initial, null);
      return initial;
    }
  }
}
