package dev.rootcause.agent.internal;

import dev.rootcause.Redaction;
import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The copies of Rootcause that applications have loaded. They are called by name, and held weakly.
 */
final class Libraries {
  private static final int MAX_CAUSES = 32;

  private static final List<WeakReference<ClassLoader>> LOADERS = new CopyOnWriteArrayList<>();

  private Libraries() {}

  static synchronized void add(Class<?> type) {
    LOADERS.removeIf(known -> known.refersTo(null) || known.refersTo(type.getClassLoader()));
    LOADERS.add(new WeakReference<>(type.getClassLoader()));
  }

  /**
   * What this thread's library makes of a logging call; null without one, or with release 0.1.0.
   */
  static @Nullable Map<?, ?> capture(Throwable logged, boolean wantsFields) {
    ClassLoader loader = ofThisThread();
    try {
      return loader == null
          ? null
          : (Map<?, ?>)
              Class.forName(LoggedFailure.class.getName(), true, loader)
                  .getMethod("captureForAgent", Throwable.class, boolean.class)
                  .invoke(null, logged, wantsFields);
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  private static @Nullable ClassLoader ofThisThread() {
    for (ClassLoader next = Thread.currentThread().getContextClassLoader();
        next != null;
        next = next.getParent()) {
      for (WeakReference<ClassLoader> known : LOADERS) {
        if (known.refersTo(next)) {
          return next;
        }
      }
    }
    return LOADERS.size() == 1 ? LOADERS.get(0).get() : null;
  }

  /** Passes a value through every library's redaction, so that the strictest holds. */
  static @Nullable Object redact(String key, Object value) {
    Object shown = value;
    for (WeakReference<ClassLoader> known : LOADERS) {
      ClassLoader loader = known.get();
      try {
        if (loader != null) {
          Class<?> type = Class.forName(Redaction.class.getName(), true, loader);
          shown =
              type.getMethod("apply", String.class, Object.class)
                  .invoke(type.getMethod("current").invoke(null), key, shown);
        }
      } catch (ReflectiveOperationException | LinkageError e) {
        return "[redacted]";
      }
    }
    return shown;
  }

  /** Whether a report of release 0.1.0 is about to print spans by itself. */
  static boolean carriesSpans(Throwable logged) {
    Throwable next = LOADERS.isEmpty() ? null : logged;
    for (int i = 0; next != null && i < MAX_CAUSES; i++, next = next.getCause()) {
      for (Throwable suppressed : next.getSuppressed()) {
        if (suppressed.getClass().getName().equals("dev.rootcause.ReportDetails")
            && String.valueOf(suppressed.getMessage()).contains("Tracing spans")) {
          return true;
        }
      }
    }
    return false;
  }
}
