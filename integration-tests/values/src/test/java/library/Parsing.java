package library;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Stands for a library that fails far down. */
public final class Parsing {
  private Parsing() {}

  public static int enter(String document, int levels) {
    return down(levels) + document.length();
  }

  private static int down(int level) {
    return level == 0 ? 1 / level : down(level - 1) + 1;
  }

  /** A thread may never leave it. */
  public static final class Loop {
    private Loop() {}

    public static void stay(CountDownLatch inside) {
      inside.countDown();
      while (true) {
        LockSupport.park();
      }
    }

    public static int divide(int by) {
      return 1 / by;
    }
  }
}
