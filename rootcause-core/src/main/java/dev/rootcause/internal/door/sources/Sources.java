package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.spi.AttachmentSource;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks every source, and survives those that fail. */
public final class Sources {
  private static final int MAX_PROVIDERS = 64;
  private static volatile List<FactSource> lent = List.of();
  private static volatile @Nullable ValueSource values;
  private static volatile @Nullable List<FactSource> modules;
  private static volatile @Nullable List<AttachmentSource> users;

  private Sources() {}

  /** Takes the spans of the OpenTelemetry agent, for a class loader that knows none. */
  public static void useSpans(FactSource source) {
    lent = List.of(source);
  }

  public static void useValues(ValueSource source) {
    values = source;
  }

  /** The agent's answer, or null if it records no values or has failed. */
  public static <T> @Nullable T fromValues(Function<ValueSource, @Nullable T> question) {
    ValueSource source = values;
    try {
      return source == null ? null : question.apply(source);
    } catch (RuntimeException | LinkageError e) {
      Warnings.once("values", "Reading the values of an exception failed. Logged once.", e);
      return null;
    }
  }

  public static boolean hasValues() {
    return values != null;
  }

  /** What the user's sources attach to a plain exception. */
  public static List<?> attachmentsOf(Throwable exception) {
    List<AttachmentSource> known = users;
    if (known == null) {
      users = known = load(AttachmentSource.class);
    }
    return collect(known, source -> source.attachmentsOf(exception), new ArrayList<>());
  }

  /** Every source's answers. */
  public static List<?> all(Function<FactSource, List<?>> question) {
    return collect(lent, question, collect(modules(), question, new ArrayList<>(2)));
  }

  /** The first answer that is not null. */
  public static <T> @Nullable T first(Function<FactSource, @Nullable T> question) {
    List<T> found = new ArrayList<>(1);
    all(
        source -> {
          T answer = found.isEmpty() ? question.apply(source) : null;
          if (answer != null) {
            found.add(answer);
          }
          return List.of();
        });
    return found.isEmpty() ? null : found.get(0);
  }

  public static @Nullable Tracing tracing() {
    for (FactSource source : modules()) {
      if (source instanceof Tracing tracing) {
        return tracing;
      }
    }
    return null;
  }

  /** The table that a source's answer or an attachment stands for, or null. */
  public static @Nullable Table tableIn(@Nullable Object value) {
    if (value instanceof Table table) {
      return table;
    }
    Tracing tracing = tracing();
    return tracing != null && value instanceof Section section ? tracing.read(section) : null;
  }

  /** All sources as one, which gives {@link Table}s alone. */
  public static FactSource asOne() {
    return new FactSource() {
      @Override
      public List<?> about(Throwable exception, Request request) {
        return plain(all(source -> source.about(exception, request)));
      }

      @Override
      public List<?> around(
          Throwable logged, Request request, @Nullable String traceId, @Nullable String spanId) {
        return plain(all(source -> source.around(logged, request, traceId, spanId)));
      }

      @Override
      public @Nullable Throwable above(Throwable logged) {
        return first(source -> source.above(logged));
      }

      @Override
      public @Nullable Boolean logged(Throwable logged, String print, String trace, String span) {
        return first(source -> source.logged(logged, print, trace, span));
      }
    };
  }

  private static List<?> plain(List<?> answers) {
    return answers.stream().map(Sources::tableIn).filter(Objects::nonNull).toList();
  }

  private static <S> List<@Nullable Object> collect(
      List<S> sources, Function<S, List<?>> question, List<@Nullable Object> answers) {
    for (S source : sources) {
      try {
        answers.addAll(question.apply(source));
      } catch (Throwable e) {
        String name = source.getClass().getName();
        Warnings.once(name, "The attachment source " + name + " failed. Logged once.", e);
      }
    }
    return answers;
  }

  // Not in a class initializer: one that ran out of stack would stay broken for good.
  private static List<FactSource> modules() {
    List<FactSource> known = modules;
    if (known == null) {
      modules = known = load(FactSource.class);
    }
    return known;
  }

  private static <S> List<S> load(Class<S> type) {
    List<S> sources = new ArrayList<>();
    Iterator<S> providers = ServiceLoader.load(type, type.getClassLoader()).iterator();
    for (int i = 0; i < MAX_PROVIDERS; i++) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        sources.add(providers.next());
      } catch (java.util.ServiceConfigurationError | LinkageError e) {
        Warnings.once("sources", "An attachment source could not be loaded", e);
      }
    }
    return sources;
  }
}
