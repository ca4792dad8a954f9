package shop;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import library.Parsing;

/** Swallows a great many of a library's exceptions, and says what became of the logged ones. */
public final class Noise {
  private static final int STACKS = 40;

  private Noise() {}

  public static void main(String[] args) {
    System.out.println("one in a thousand: " + oneInAThousand());
    Exception early = failure(() -> Parsing.task("early").get());
    swallow(2_000);
    System.out.println("logged late: " + Entries.of(early).contains("digits=\"early\""));
    swallow(40_000);
    long before = allocated();
    swallow(20_000);
    System.out.println("bytes for a swallowed one: " + (allocated() - before) / 20_000);
    System.out.println(
        "rare: " + Entries.of(() -> Parsing.task("rare").get()).contains("digits=\"rare\""));
    System.out.println("bytes for a stackless one: " + stackless());
    System.out.println("kept alive: " + keptAlive());
  }

  private static Exception failure(Callable<?> work) {
    try {
      throw new AssertionError(work.call());
    } catch (Exception expected) {
      return expected;
    }
  }

  /** How many of the five that are logged have their own values. */
  private static int oneInAThousand() {
    int whole = 0;
    for (int i = 1; i <= 5_000; i++) {
      String document = "d" + i;
      Exception failure = failure(() -> Parsing.enter(document, 1));
      String entry = i % 1_000 == 0 ? Entries.of(failure) : "";
      whole += entry.contains("document=\"" + document + '"') ? 1 : 0;
    }
    return whole;
  }

  private static void swallow(int count) {
    for (int i = 0; i < count; i++) {
      try {
        Parsing.enter("noise", i % STACKS);
      } catch (ArithmeticException expected) {
        // Nobody sees it.
      }
    }
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  /** With the exception itself. */
  private static long stackless() {
    long before = allocated();
    for (int i = 0; i < 10_000; i++) {
      try {
        Parsing.stop();
      } catch (Parsing.Stop expected) {
        // It is for control flow.
      }
    }
    return (allocated() - before) / 10_000;
  }

  private static boolean keptAlive() {
    List<Exception> kept = new ArrayList<>();
    WeakReference<Object> large = Parsing.failBesideALargeArray(kept);
    for (int i = 0; i < 50 && !large.refersTo(null); i++) {
      System.gc();
    }
    boolean isAlive = !large.refersTo(null);
    System.out.println(
        "of a collected object: "
            + Entries.of(kept.get(0)).contains("objects that were collected"));
    return isAlive;
  }
}
