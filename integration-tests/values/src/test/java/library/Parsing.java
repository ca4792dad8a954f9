package library;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;

/** Stands for a library that fails far down. */
public final class Parsing {
  private Parsing() {}

  public static int enter(String document, int levels) {
    return down(levels) + document.length();
  }

  private static int down(int level) {
    return level == 0 ? 1 / level : down(level - 1) + 1;
  }

  public static Supplier<Integer> task(String digits) {
    return () -> Integer.parseInt(digits.trim(), 12);
  }

  public static final class Stop extends RuntimeException {
    Stop() {
      super(null, null, false, false);
    }
  }

  @SuppressWarnings("DoNotCallSuggester")
  public static void stop() {
    throw new Stop();
  }

  /** The exception is never thrown, and is kept for good. */
  public static WeakReference<Object> failBesideALargeArray(List<Exception> kept) {
    long[] large = new long[1_000_000];
    kept.add(new IllegalStateException());
    return new WeakReference<>(large);
  }

  /** It cannot be initialized. */
  public static final class Broken {
    public static final int SIZE = enter("a setting", 0);

    private Broken() {}
  }
}
