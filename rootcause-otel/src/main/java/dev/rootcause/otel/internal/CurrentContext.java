package dev.rootcause.otel.internal;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the current span without being the first to ask. The first use of a context fixes its
 * storage, and a framework that has yet to wrap that, as Spring Boot does for the trace ids in its
 * log, then no longer can. Until then no span can be current anyway.
 */
public final class CurrentContext {
  private static volatile boolean isStarted;
  private static volatile @Nullable Field flag;

  private CurrentContext() {}

  public static Span span() {
    return isStarted() ? Span.current() : Span.getInvalid();
  }

  /** Null if nobody has used a context yet. */
  public static @Nullable Context get() {
    return isStarted() ? Context.current() : null;
  }

  /** The task, to be run in the context that is current now. */
  public static Runnable wrap(Runnable task) {
    return isStarted() ? Context.current().wrap(task) : task;
  }

  private static boolean isStarted() {
    if (!isStarted && readFlag()) {
      isStarted = true;
    }
    return isStarted;
  }

  /** True if it cannot be known. */
  private static boolean readFlag() {
    try {
      Field known = flag;
      if (known == null) {
        // That agent makes spans current without the application's classes.
        if (ClassLoader.getSystemResource("io/opentelemetry/javaagent/OpenTelemetryAgent.class")
            != null) {
          return true;
        }
        known =
            Class.forName(
                    Context.class.getPackageName() + ".ContextStorageWrappers",
                    false,
                    Context.class.getClassLoader())
                .getDeclaredField("storageInitialized");
        known.setAccessible(true);
        flag = known;
      }
      return known.getBoolean(null);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError moved) {
      return true;
    }
  }
}
