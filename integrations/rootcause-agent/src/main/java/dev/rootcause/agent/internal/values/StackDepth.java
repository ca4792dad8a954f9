package dev.rootcause.agent.internal.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Reads a private field of Throwable, because a stack trace costs several times the throw. */
final class StackDepth {
  private static final @Nullable VarHandle DEPTH = find();

  private StackDepth() {}

  /** The number of its frames, or 0 if this JVM does not say. */
  static int of(Throwable exception) {
    return DEPTH == null ? 0 : (int) DEPTH.get(exception);
  }

  private static @Nullable VarHandle find() {
    try {
      return MethodHandles.privateLookupIn(Throwable.class, MethodHandles.lookup())
          .findVarHandle(Throwable.class, "depth", int.class);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
