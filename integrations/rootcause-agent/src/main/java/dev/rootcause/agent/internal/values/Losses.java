package dev.rootcause.agent.internal.values;

import java.util.stream.Stream;

/**
 * Remembers why exceptions have lost values, by their identity hashes and without allocating. A
 * later exception may take an earlier one's place.
 */
@SuppressWarnings("EnumOrdinal")
final class Losses {
  private static final int BUCKETS = 4_096;

  /** What there was too little of. */
  enum Kind {
    RATE,
    ROOM,
    /** Room for its noted stack alone. */
    NOTE,
    /** Budget to read its stack, though its stubs had some. */
    UNREAD,
    HEAP,
    STACK
  }

  private final int[][] hashes = new int[Kind.values().length][BUCKETS];
  private final int[] skipped = new int[BUCKETS];

  void add(Kind kind, int hash) {
    hashes[kind.ordinal()][hash & (BUCKETS - 1)] = hash;
  }

  void add(Kind kind, Throwable exception) {
    add(kind, System.identityHashCode(exception));
  }

  boolean has(Kind kind, Throwable exception) {
    int hash = System.identityHashCode(exception);
    return hashes[kind.ordinal()][hash & (BUCKETS - 1)] == hash;
  }

  boolean hasAny(Throwable exception) {
    return Stream.of(Kind.values()).anyMatch(kind -> has(kind, exception));
  }

  /** Counts one more frame that had no stack to spare. */
  void skip(Throwable overflow) {
    skipped[System.identityHashCode(overflow) & (BUCKETS - 1)] = skipped(overflow) + 1;
    add(Kind.STACK, overflow);
  }

  int skipped(Throwable overflow) {
    return has(Kind.STACK, overflow)
        ? skipped[System.identityHashCode(overflow) & (BUCKETS - 1)]
        : 0;
  }

  /** Whether another exception may have taken the place of this one's mark. */
  boolean mayHaveForgotten(Throwable exception) {
    int bucket = System.identityHashCode(exception) & (BUCKETS - 1);
    return Stream.of(hashes).anyMatch(ofKind -> ofKind[bucket] != 0);
  }
}
