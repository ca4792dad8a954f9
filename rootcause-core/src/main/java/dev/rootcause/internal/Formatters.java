package dev.rootcause.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** User formatters by type. Immutable. */
public final class Formatters {
  public static final Formatters NONE = new Formatters(List.of());

  private final List<Typed<?>> all;

  private Formatters(List<Typed<?>> all) {
    this.all = all;
  }

  public <T> Formatters with(Class<T> type, Function<? super T, String> formatter) {
    List<Typed<?>> more = new ArrayList<>(all);
    more.add(new Typed<>(requireNonNull(type, "type"), requireNonNull(formatter, "formatter")));
    return new Formatters(more);
  }

  /** The text from the most specific formatter, or null if there is none or it fails. */
  public @Nullable String format(Object value) {
    Typed<?> best = null;
    for (int i = 0; i < all.size(); i++) {
      Typed<?> next = all.get(i);
      if (next.type.isInstance(value) && (best == null || best.type.isAssignableFrom(next.type))) {
        best = next;
      }
    }
    return best == null ? null : best.format(value);
  }

  private static final class Typed<T> {
    private final Class<T> type;
    private final Function<? super T, String> formatter;
    private final AtomicBoolean warned = new AtomicBoolean();

    Typed(Class<T> type, Function<? super T, String> formatter) {
      this.type = type;
      this.formatter = formatter;
    }

    @Nullable String format(Object value) {
      try {
        return formatter.apply(type.cast(value));
      } catch (Throwable e) {
        if (!warned.getAndSet(true)) {
          Warnings.log("The formatter for " + type.getName() + " failed. Logged once.", e);
        }
        return null;
      }
    }
  }
}
