package dev.rootcause.spi;

import java.util.List;
import java.util.Map;

/**
 * An attachment that prints as a titled block of lines, and as structured data in JSON.
 *
 * <p>The renderers escape and cut whatever it returns, and survive its exceptions. They do not
 * redact it: use {@link dev.rootcause.Redaction#current} when capturing.
 */
public interface Section {
  /** The heading. With no lines, it prints alone, and only once in a tree. */
  String title();

  /**
   * The lines under the heading. Keep decoration to ASCII.
   *
   * @param withValues false if only names may show, and no data from the running program
   */
  List<String> lines(boolean withValues);

  /** The content for JSON, made of maps, lists, strings, numbers and booleans. */
  default Object data() {
    return lines(true);
  }

  /**
   * Ids that tie the failure to other records, for log events. The first in iteration order names
   * the whole operation: it prints once in a tree, as {@code key=value}, and survives every limit.
   */
  default Map<String, String> ids() {
    return Map.of();
  }

  /** Whether there is nothing to print. An empty section is attached as a hidden value. */
  default boolean isEmpty() {
    return false;
  }
}
