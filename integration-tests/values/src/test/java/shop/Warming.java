package shop;

import java.util.function.IntBinaryOperator;

/**
 * Has each case of a generated library fail after it has run well, and after it has often failed.
 */
public final class Warming {
  private Warming() {}

  /** Takes the number of cases, and how often to run each before it fails. */
  public static void main(String[] args) throws ReflectiveOperationException {
    int runs = Integer.parseInt(args[1]);
    for (int i = 0; i < Integer.parseInt(args[0]); i++) {
      var work =
          Class.forName("generated.Case" + i)
              .asSubclass(IntBinaryOperator.class)
              .getConstructor()
              .newInstance();
      warm(work, runs, Integer.MAX_VALUE);
      print("first " + i, work);
      warm(work, runs, 16);
      print("later " + i, work);
    }
  }

  private static void warm(IntBinaryOperator work, int runs, int failsEvery) {
    for (int i = 1; i <= runs; i++) {
      try {
        int unused = work.applyAsInt(i % 40 + 1, i % failsEvery == 0 ? 1 : 0);
      } catch (RuntimeException expected) {
        // The JIT now compiles the failing path too.
      }
    }
  }

  private static void print(String title, IntBinaryOperator work) {
    System.out.println("== " + title);
    try {
      int unused = work.applyAsInt(17, 1);
    } catch (RuntimeException e) {
      e.printStackTrace(System.out);
    }
  }
}
