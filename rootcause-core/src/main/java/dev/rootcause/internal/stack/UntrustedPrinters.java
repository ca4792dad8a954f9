package dev.rootcause.internal.stack;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Classes that print stack traces for outsiders, such as into an HTTP response. */
public final class UntrustedPrinters {
  /** Allows for a helper or two between such a class and {@code printStackTrace}. */
  private static final int CALLERS = 3;

  private static final List<Predicate<Class<?>>> TESTS = new CopyOnWriteArrayList<>();

  private UntrustedPrinters() {}

  /** Returns what undoes it. */
  public static Runnable add(Predicate<Class<?>> test) {
    TESTS.add(test);
    return () -> TESTS.remove(test);
  }

  /** Whether one of them is printing the exception whose method calls this. */
  public static boolean isCalling() {
    return !TESTS.isEmpty()
        && StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .skip(1)
                        .map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type.getClassLoader() != null)
                        .filter(type -> !Throwable.class.isAssignableFrom(type))
                        .limit(CALLERS)
                        .anyMatch(type -> TESTS.stream().anyMatch(test -> test.test(type))));
  }
}
