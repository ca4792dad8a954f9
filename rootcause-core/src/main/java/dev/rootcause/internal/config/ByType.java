package dev.rootcause.internal.config;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user's functions, each for a type. Immutable. */
public final class ByType<R> {
  private final List<Typed<?, R>> all;

  public ByType() {
    this(List.of());
  }

  private ByType(List<Typed<?, R>> all) {
    this.all = all;
  }

  public <T> ByType<R> with(Class<T> type, Function<? super T, ? extends R> function) {
    List<Typed<?, R>> more = new ArrayList<>(all);
    more.add(
        new Typed<>(
            requireNonNull(type, "type"),
            requireNonNull(function, "function"),
            new AtomicBoolean()));
    return new ByType<>(more);
  }

  ByType<R> withAll(ByType<R> later) {
    List<Typed<?, R>> more = new ArrayList<>(all);
    more.addAll(later.all);
    return new ByType<>(more);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** What the most specific function gives, or null if there is none or it fails. */
  public @Nullable R apply(Object value) {
    Typed<?, R> best = null;
    for (int i = 0; i < all.size(); i++) {
      Typed<?, R> next = all.get(i);
      if (next.type.isInstance(value) && (best == null || best.type.isAssignableFrom(next.type))) {
        best = next;
      }
    }
    return best == null ? null : best.apply(value);
  }

  private record Typed<T, R>(
      Class<T> type, Function<? super T, ? extends R> function, AtomicBoolean warned) {
    @Nullable R apply(Object value) {
      return UserCode.<@Nullable R>call(
          () -> function.apply(type.cast(value)),
          e -> {
            if (!warned.getAndSet(true)) {
              Warnings.log("The function given for " + type.getName() + " failed. Logged once.", e);
            }
            return null;
          });
    }
  }
}
