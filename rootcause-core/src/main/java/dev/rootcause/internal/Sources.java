package dev.rootcause.internal;

import dev.rootcause.internal.door.SpanSource;
import dev.rootcause.spi.AttachmentSource;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks everything that can know something about a plain exception. */
public final class Sources {
  private static final int MAX_PROVIDERS = 64;
  private static volatile @Nullable List<AttachmentSource> loaded;

  private Sources() {}

  public static List<Entry> attachmentsOf(Throwable exception, SpanSource.Occasion occasion) {
    List<Entry> entries =
        new ArrayList<>(Notes.escapedWith(exception, occasion != SpanSource.Occasion.PRINTING));
    for (AttachmentSource source : sources()) {
      try {
        if (source instanceof SpanSource spans) {
          Section thrown = spans.thrownIn(exception, occasion);
          if (thrown != null) {
            entries.add(Entry.of(null, thrown));
          }
        } else {
          source.attachmentsOf(exception).forEach(value -> entries.add(Entry.of(null, value)));
        }
      } catch (Throwable e) {
        warn(source, e);
      }
    }
    return entries;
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
