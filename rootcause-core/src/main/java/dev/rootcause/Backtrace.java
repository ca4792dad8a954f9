package dev.rootcause;

/** How stack traces are captured and printed: the words of {@code ROOTCAUSE_BACKTRACE}. */
public enum Backtrace {
  /** A stack on leaves and where the thread changes, and one frame elsewhere. The default. */
  LEAFS,
  /** A stack on every report. */
  ALL,
  /** Hide and fold no frame. */
  FULL,
  /** Print the innermost frame last. */
  REVERSE,
  /** Print each frame's line of source, where {@link Hooks.Builder#sourceRoots} has it. */
  SOURCE,
  /** Capture and print one frame only. */
  OFF
}
