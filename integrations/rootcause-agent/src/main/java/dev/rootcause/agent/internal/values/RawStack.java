package dev.rootcause.agent.internal.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Reads private fields of Throwable, because a stack trace costs several times the throw. */
final class RawStack {
  private static final @Nullable VarHandle DEPTH = find("depth", int.class);
  private static final @Nullable VarHandle GIVEN = find("stackTrace", StackTraceElement[].class);

  private static final @Nullable VarHandle RAW = find("backtrace", Object.class);

  private RawStack() {}

  /** The number of its frames, or 1 if this JVM does not say. */
  static int of(Throwable exception) {
    if (DEPTH == null || GIVEN == null) {
      return 1;
    }
    int depth = (int) DEPTH.get(exception);
    StackTraceElement[] given = depth > 0 ? null : (StackTraceElement[]) GIVEN.get(exception);
    return given == null ? depth : given.length;
  }

  /**
   * A hash of its class and its innermost frames. Where a JVM does not say, of its class and depth.
   */
  static int hash(Throwable exception, int frames) {
    int hash = exception.getClass().getName().hashCode();
    StackTraceElement[] given = GIVEN == null ? null : (StackTraceElement[]) GIVEN.get(exception);
    Object raw = RAW == null ? null : RAW.get(exception);
    if (raw == null && given != null && given.length > 0) {
      for (int i = 0; i < Math.min(frames, given.length); i++) {
        hash = 31 * hash + given[i].hashCode();
      }
      return hash;
    }
    hash += frames > 1 ? of(exception) : 0;
    // HotSpot's chunks have the methods' numbers, the positions in them, the classes, and the next
    // chunk.
    int left = frames;
    while (left > 0
        && raw instanceof Object[] chunk
        && chunk.length > 4
        && chunk[0] instanceof short[] methods
        && chunk[1] instanceof int[] positions
        && chunk[2] instanceof Object[] classes) {
      for (int i = 0; i < methods.length && left-- > 0 && classes[i] != null; i++) {
        hash = 31 * (31 * hash + methods[i] + classes[i].hashCode()) + positions[i];
      }
      raw = null;
      for (int i = 3; i < chunk.length; i++) {
        raw = chunk[i] instanceof Object[] next ? next : raw;
      }
    }
    return hash;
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
