package dev.rootcause.agent.internal.values;

/** Tells whether there is heap and stack enough to copy values. It allocates nothing. */
final class Pressure {
  /** Enough to load a class. */
  private static final int SPARE_FRAMES = 1_000;

  private final Runtime runtime = Runtime.getRuntime();
  private final Losses losses;

  /** From an {@link OutOfMemoryError} until the heap has room again, wrappers of it included. */
  private volatile boolean scarce;

  Pressure(Losses losses) {
    this.losses = losses;
  }

  /** An allocation that fails costs several full collections, and each frame would try its own. */
  boolean hasHeapFor(Throwable exception) {
    if (!scarce && !(exception instanceof OutOfMemoryError)) {
      return true;
    }
    long most = runtime.maxMemory();
    boolean full = runtime.totalMemory() - runtime.freeMemory() > most - most / 8;
    scarce = full;
    if (full || lacksClassSpace(exception)) {
      losses.add(Losses.Kind.HEAP, exception);
      return false;
    }
    return true;
  }

  private static boolean lacksClassSpace(Throwable exception) {
    String message = exception.getClass() == OutOfMemoryError.class ? exception.getMessage() : null;
    return message != null
        && (message.equals("Metaspace") || message.equals("Compressed class space"));
  }

  /**
   * A try that overflows costs as much as a thousand frames, so it tries after 0, 32, 64, 128 and
   * so on skipped frames.
   */
  boolean hasStackFor(StackOverflowError overflow) {
    int skipped = losses.skipped(overflow);
    try {
      if ((skipped & (skipped - 1)) == 0
          && (skipped == 0 || skipped >= 32)
          && descend(SPARE_FRAMES) > 0) {
        return true;
      }
    } catch (StackOverflowError stillFull) {
      // A frame further out will have more.
    }
    losses.skip(overflow);
    return false;
  }

  private static int descend(int frames) {
    return frames == 0 ? 0 : descend(frames - 1) + 1;
  }
}
