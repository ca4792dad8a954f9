package dev.rootcause;

/**
 * A bound on what a report keeps and prints. Whatever is cut is marked. Set one with {@link
 * Hooks.Builder#limit}, or with a setting such as {@code ROOTCAUSE_LIMIT_VALUE_LENGTH}.
 */
public enum Limit {
  /** Characters in one message or value: 4,096 by default, and at least 32. */
  VALUE_LENGTH,
  /** Attachments on one report: 128 by default, and at least 1. */
  ATTACHMENTS,
  /** Children of one exception, and failures kept by a collection: 100 by default, at least 1. */
  CHILDREN,
  /** Levels of the tree: 100 by default, from 2 to 1,000. */
  DEPTH,
  /** UTF-8 bytes in one rendering: 262,144 by default, and at least 4,096. */
  OUTPUT_BYTES,
  /**
   * UTF-8 bytes that one report adds to a stack trace: 2,048 by default, and at least 512. The
   * block in a log entry may take four times as many, and as many again for each report in it.
   */
  CARRIER_BYTES
}
