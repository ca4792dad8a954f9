package dev.rootcause.internal;

import dev.rootcause.spi.AttachmentSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Asks everything that can know something about a plain exception. */
public final class Sources {
  private static final int MAX_PROVIDERS = 64;
  private static volatile @Nullable List<AttachmentSource> loaded;

  private Sources() {}

  public static List<Entry> attachmentsOf(Throwable exception) {
    List<Entry> entries = new ArrayList<>(Notes.escapedWith(exception));
    for (AttachmentSource source : sources()) {
      try {
        for (Object value : source.attachmentsOf(exception)) {
          entries.add(Entry.of(null, value));
        }
      } catch (Throwable e) {
        String name = source.getClass().getName();
        Warnings.once(name, "The attachment source " + name + " failed. Logged once.", e);
      }
    }
    return entries;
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
