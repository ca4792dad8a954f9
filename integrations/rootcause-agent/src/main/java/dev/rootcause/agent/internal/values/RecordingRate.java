package dev.rootcause.agent.internal.values;

/**
 * How often one failure is recorded: a burst, and then a few times a second. A failure is a class
 * and a stack, so a storm or control flow takes nothing from one that comes by another way. A lost
 * update does no harm.
 */
final class RecordingRate {
  static final int BURST = 256;
  static final int PER_SECOND = 10;

  /** A recursion can come to one place by endless ways, so each place has limits of its own. */
  private static final int FOR_A_PLACE = 16;

  private static final int SLOTS = 4_096;

  private final int[] failures = new int[SLOTS];

  /** For each slot, the microsecond at which the whole burst will be back. */
  private final long[] ofFailure = new long[SLOTS];

  private final long[] ofRepeats = new long[SLOTS];
  private final long[] ofNewOnes = new long[SLOTS];

  /** Takes one recording's share, if there is one left. */
  boolean take(int failure, int place, long micros) {
    int slot = slotOf(failure);
    boolean isNew = failures[slot] != failure;
    if (isNew) {
      failures[slot] = failure;
      ofFailure[slot] = 0;
    }
    return take(ofFailure, slot, 1, micros)
        && take(isNew ? ofNewOnes : ofRepeats, slotOf(place), FOR_A_PLACE, micros);
  }

  private static int slotOf(int hash) {
    return (hash * 0x9e3779b9) >>> 20;
  }

  private static boolean take(long[] full, int slot, int times, long micros) {
    long interval = 1_000_000L / PER_SECOND / times;
    long burst = interval * BURST * times;
    // The clock may have been set back.
    long from = full[slot] < micros || full[slot] > micros + 2 * burst ? micros : full[slot];
    boolean allowed = from - micros < burst;
    if (allowed) {
      full[slot] = from + interval;
    }
    return allowed;
  }
}
