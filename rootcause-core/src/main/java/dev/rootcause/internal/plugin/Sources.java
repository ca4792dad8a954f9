package dev.rootcause.internal.plugin;

import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.spi.AttachmentSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks everything that can know something about a plain exception. */
public final class Sources {
  private static final int MAX_PROVIDERS = 64;
  private static volatile @Nullable List<AttachmentSource> loaded;

  private Sources() {}

  public static List<?> attachmentsOf(Throwable exception, SpanSource.Occasion occasion) {
    List<@Nullable Object> values = new ArrayList<>();
    for (AttachmentSource source : sources()) {
      try {
        if (source instanceof SpanSource spans) {
          Optional.ofNullable(spans.thrownIn(exception, occasion)).ifPresent(values::add);
        } else {
          values.addAll(source.attachmentsOf(exception));
        }
      } catch (Throwable e) {
        warn(source, e);
      }
    }
    return values;
  }

  /** Gives null if no source knows spans, or if it fails. */
  public static <T> @Nullable T askSpans(Function<SpanSource, @Nullable T> question) {
    for (AttachmentSource source : sources()) {
      if (source instanceof SpanSource spans) {
        try {
          return question.apply(spans);
        } catch (Throwable e) {
          warn(source, e);
        }
      }
    }
    return null;
  }

  public static void tellSpans(Consumer<SpanSource> news) {
    askSpans(
        source -> {
          news.accept(source);
          return true;
        });
  }

  private static void warn(AttachmentSource source, Throwable e) {
    String name = source.getClass().getName();
    Warnings.once(name, "The attachment source " + name + " failed. Logged once.", e);
  }

  // Not in a class initializer: one that ran out of stack would stay broken for good.
  private static List<AttachmentSource> sources() {
    List<AttachmentSource> sources = loaded;
    if (sources == null) {
      sources = new ArrayList<>();
      Iterator<AttachmentSource> providers =
          ServiceLoader.load(AttachmentSource.class, AttachmentSource.class.getClassLoader())
              .iterator();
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
      loaded = sources;
    }
    return sources;
  }
}
