package shop;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Works at the limits of heap and stack, and prints what that took. Run it with {@code -Xbatch}.
 */
@SuppressWarnings({"UnusedVariable", "InfiniteRecursion", "StaticAssignmentOfThrowable"})
public final class Strained {
  private static final int MEGABYTE = 1 << 20;
  private static final int WARM = 30_000;
  private static final RuntimeException STACKLESS =
      new RuntimeException(null, null, false, false) {};
  private static final RuntimeException PREALLOCATED = new IllegalStateException();

  private Strained() {}

  public static void main(String[] args) {
    try {
      raise(new IllegalStateException(), 1);
    } catch (IllegalStateException anywhere) {
      System.out.println("record allocates " + bytesOf(Strained::distance));
    }
    System.out.println("stackless allocates " + bytesOf(n -> caught(STACKLESS)));
    System.out.println("preallocated allocates " + bytesOf(n -> caught(PREALLOCATED)));
    for (IntUnaryOperator work :
        List.<IntUnaryOperator>of(
            Strained::arrays, Strained::lists, n -> walk(new Link(n / 1_024)))) {
      bytesOf(n -> work.applyAsInt(1));
      System.out.println("streams " + work.applyAsInt(40 * MEGABYTE));
    }
    overflow("the input");
    long before = collections();
    try {
      own();
    } catch (OutOfMemoryError e) {
      System.out.println("collections " + (collections() - before));
      e.printStackTrace(System.out);
    }
    try {
      arrays(Integer.MAX_VALUE - 9);
    } catch (OutOfMemoryError e) {
      e.printStackTrace(System.out);
    }
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  private static long bytesOf(IntUnaryOperator work) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int i = 0; i < 2 * WARM; i++) {
      before = i == WARM ? threads.getCurrentThreadAllocatedBytes() : before;
      int unused = work.applyAsInt(i);
    }
    return (threads.getCurrentThreadAllocatedBytes() - before) / WARM;
  }

  private record Point(int x, int y) {}

  private static int distance(int n) {
    Point from = new Point(n, 1);
    Point to = new Point(2, n);
    return apart(from.x(), to.x()) + apart(from.y(), to.y());
  }

  /** The test keeps it from being inlined. */
  private static int apart(int a, int b) {
    return Math.abs(a - b);
  }

  private static int caught(RuntimeException signal) {
    try {
      return raise(signal, 1_003);
    } catch (RuntimeException e) {
      return 0;
    }
  }

  private static int raise(RuntimeException signal, int depth) {
    if (depth % 1_000 == 0) {
      throw signal;
    }
    return raise(signal, depth - 1) + 1;
  }

  private static int arrays(int size) {
    byte[] first = bytes(size);
    int length = first.length;
    byte[] second = bytes(size);
    return length + second.length;
  }

  private static int lists(int size) {
    List<byte[]> first = List.of(bytes(size));
    int length = first.get(0).length;
    List<byte[]> second = List.of(bytes(size));
    return length + second.get(0).length;
  }

  private static byte[] bytes(int size) {
    return new byte[size];
  }

  private static final class Link {
    final byte[] load = new byte[2_048];
    final int left;
    Link next;

    Link(int left) {
      this.left = left;
    }

    Link next() {
      next = left == 0 ? null : new Link(left - 1);
      return next;
    }
  }

  private static int walk(Link head) {
    int count = 0;
    for (Link link = head; link != null; link = link.next()) {
      count++;
    }
    return count;
  }

  private static int frames;

  private static void overflow(String input) {
    try {
      down(0);
    } catch (StackOverflowError e) {
      System.out.println("overflowed after " + frames);
      e.printStackTrace(System.out);
    }
  }

  private static int down(int depth) {
    frames = depth;
    return down(depth + 1) + 1;
  }

  private static void own() {
    List<long[]> all = new ArrayList<>(100_000);
    fill(all, 40);
    System.out.println(all.size());
  }

  private static void fill(List<long[]> all, int depth) {
    while (depth == 0) {
      all.add(new long[128]);
    }
    fill(all, depth - 1);
    System.out.println(all.size());
  }
}
