package dev.rootcause;

/**
 * A lambda that returns nothing and may throw a checked exception.
 *
 * @param <E> what it throws
 */
@FunctionalInterface
public interface ThrowingRunnable<E extends Exception> {
  /** Does the work. */
  void run() throws E;
}
