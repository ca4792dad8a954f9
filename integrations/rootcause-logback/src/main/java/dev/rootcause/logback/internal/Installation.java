package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The wish that every appender of one context shows what was captured. */
public final class Installation {
  /** Weak both ways: the context holds its installation, through {@link Rearming}. */
  private static final Map<LoggerContext, WeakReference<Installation>> ALL =
      Collections.synchronizedMap(new WeakHashMap<>());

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
      }
      installation.rearming.attach(installation);
      ALL.put(context, new WeakReference<>(installation));
    }
    ProxyField.warnIfUnreachable();
    return installation;
  }

  static boolean isIn(LoggerContext context) {
    return find(context) != null;
  }

  private static @Nullable Installation find(LoggerContext context) {
    WeakReference<Installation> known = ALL.get(context);
    return known == null ? null : known.get();
  }

  /** Leaves only what the context's converters need. */
  public void remove() {
    synchronized (Installation.class) {
      if (find(context) == this) {
        ALL.remove(context);
        rearming.detach();
        if (TreeStyles.of(context).isEmpty()) {
          AppenderWatch.removeFrom(context);
        }
      }
    }
  }
}
