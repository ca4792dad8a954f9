package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The wish that every appender of one context shows what was captured. */
public final class Installation {
  /** Weak, because the context holds its installation, through {@link Rearming}. */
  private static final List<WeakReference<Installation>> ALL = new CopyOnWriteArrayList<>();

  private final LoggerContext context;
  private final Rearming rearming;

  private Installation(LoggerContext context) {
    this.context = context;
    this.rearming = new Rearming(context);
  }

  /** The context's installation, made now if it has none. */
  public static Installation in(LoggerContext context) {
    Installation installation;
    synchronized (Installation.class) {
      installation = find(context);
      if (installation == null) {
        installation = new Installation(context);
        ALL.removeIf(known -> known.refersTo(null));
        ALL.add(new WeakReference<>(installation));
      }
      installation.rearming.attach(installation);
    }
    ProxyField.warnIfUnreachable();
    return installation;
  }

  static boolean isIn(LoggerContext context) {
    return find(context) != null;
  }

  private static @Nullable Installation find(LoggerContext context) {
    for (WeakReference<Installation> known : ALL) {
      Installation installation = known.get();
      if (installation != null && installation.context == context) {
        return installation;
      }
    }
    return null;
  }

  /** Leaves only what the context's converters need. */
  public void remove() {
    synchronized (Installation.class) {
      if (find(context) == this) {
        ALL.removeIf(known -> known.refersTo(this));
        rearming.detach();
        if (TreeStyles.of(context).isEmpty() && !TreeStyles.wantsFields(context)) {
          AppenderWatch.removeFrom(context);
        }
      }
    }
  }
}
