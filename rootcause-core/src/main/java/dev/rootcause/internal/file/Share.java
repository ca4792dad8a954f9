package dev.rootcause.internal.file;

/** The lines that one kind of failure may have: ten in a minute, or one after a minute of more. */
final class Share {
  static final int LINES = 10;

  private static final long MINUTE_MILLIS = 60_000;
  private static final long NEVER = Long.MIN_VALUE / 2;

  private long minuteBegan = NEVER;

  /** Below zero once a failure has been refused in this minute. */
  private int left;

  /** Returns whether there was a line to take. */
  boolean take(long now) {
    if (now - minuteBegan >= MINUTE_MILLIS) {
      left = left < 0 && !hasLapsed(now) ? 1 : LINES;
      minuteBegan = now;
    }
    left = Math.max(-1, left - 1);
    return left >= 0;
  }

  boolean isUnused() {
    return minuteBegan == NEVER;
  }

  /** Whether a new one would do the same. */
  boolean hasLapsed(long now) {
    return now - minuteBegan >= 2 * MINUTE_MILLIS;
  }
}
