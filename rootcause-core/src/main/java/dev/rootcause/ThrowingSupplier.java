package dev.rootcause;

import org.jspecify.annotations.Nullable;

/**
 * A lambda that returns a value and may throw a checked exception.
 *
 * @param <T> what it returns
 * @param <E> what it throws
 */
@FunctionalInterface
@SuppressWarnings("exports")
public interface ThrowingSupplier<T extends @Nullable Object, E extends Exception> {
  /** Does the work. */
  T get() throws E;
}
