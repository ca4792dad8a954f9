package dev.rootcause.agent.internal.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Reads private fields of Throwable, because a stack trace costs several times the throw. */
final class StackDepth {
  private static final @Nullable VarHandle DEPTH = find("depth", int.class);
  private static final @Nullable VarHandle GIVEN = find("stackTrace", StackTraceElement[].class);

  private StackDepth() {}

  /** The number of its frames, or 1 if this JVM does not say. */
  static int of(Throwable exception) {
    if (DEPTH == null || GIVEN == null) {
      return 1;
    }
    int depth = (int) DEPTH.get(exception);
    StackTraceElement[] given = depth > 0 ? null : (StackTraceElement[]) GIVEN.get(exception);
    return given == null ? depth : given.length;
  }

  private static @Nullable VarHandle find(String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(Throwable.class, MethodHandles.lookup())
          .findVarHandle(Throwable.class, name, type);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
