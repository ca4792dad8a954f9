package dev.rootcause.agent.internal.live;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads private fields of Throwable, because a stack trace costs several times the throw. */
public final class RawStack {
  private static final @Nullable VarHandle DEPTH = find("depth", int.class);
  private static final @Nullable VarHandle GIVEN = find("stackTrace", StackTraceElement[].class);

  private static final @Nullable VarHandle RAW = find("backtrace", Object.class);

  // HotSpot keeps frames in chunks. Each has these arrays, and further on the next chunk.
  private static final int METHODS = 0;
  private static final int POSITIONS = 1;
  private static final int CLASSES = 2;

  private RawStack() {}

  /** The number of its frames, or 1 if this JVM does not say. */
  public static int depthOf(Throwable exception) {
    if (DEPTH == null || GIVEN == null) {
      return 1;
    }
    int depth = (int) DEPTH.get(exception);
    StackTraceElement[] given = depth > 0 ? null : (StackTraceElement[]) GIVEN.get(exception);
    return given == null ? depth : given.length;
  }

  /** A hash of its class and its frames. Where a JVM does not say, of its class and depth. */
  public static int hash(Throwable exception) {
    return 31 * hashOfPlace(exception, Integer.MAX_VALUE) + depthOf(exception);
  }

  /** A hash of its class and so many of its innermost frames. */
  public static int hashOfPlace(Throwable exception, int frames) {
    int hash = exception.getClass().getName().hashCode();
    StackTraceElement[] given = GIVEN == null ? null : (StackTraceElement[]) GIVEN.get(exception);
    Object raw = RAW == null ? null : RAW.get(exception);
    if (raw == null && given != null && given.length > 0) {
      for (int i = 0; i < Math.min(frames, given.length); i++) {
        hash = 31 * hash + given[i].hashCode();
      }
      return hash;
    }

    int left = frames;
    for (Object[] chunk = asChunk(raw); chunk != null && left > 0; chunk = after(chunk)) {
      short[] methods = (short[]) chunk[METHODS];
      int[] positions = (int[]) chunk[POSITIONS];
      Object[] classes = (Object[]) chunk[CLASSES];
      for (int i = 0; i < methods.length && left-- > 0 && classes[i] != null; i++) {
        hash = 31 * (31 * hash + methods[i] + classes[i].hashCode()) + positions[i];
      }
    }
    return hash;
  }

  /** The class of its innermost frame, or null if it has none or this JVM does not say. */
  static @Nullable Class<?> innermostClass(Throwable exception) {
    Object[] chunk = firstChunk(exception);
    return chunk == null ? null : (Class<?>) ((Object[]) chunk[CLASSES])[0];
  }

  /** The classes of its frames as the JVM saw them, whatever stack trace it was given since. */
  static List<Class<?>> classes(Throwable exception) {
    List<Class<?>> all = new ArrayList<>();
    for (Object[] chunk = firstChunk(exception); chunk != null; chunk = after(chunk)) {
      for (Object each : (Object[]) chunk[CLASSES]) {
        if (each instanceof Class<?> type) {
          all.add(type);
        }
      }
    }
    return all;
  }

  private static Object @Nullable [] firstChunk(Throwable exception) {
    return RAW == null ? null : asChunk(RAW.get(exception));
  }

  private static Object @Nullable [] asChunk(@Nullable Object raw) {
    return raw instanceof Object[] chunk
            && chunk.length > CLASSES + 2
            && chunk[METHODS] instanceof short[]
            && chunk[POSITIONS] instanceof int[]
            && chunk[CLASSES] instanceof Object[]
        ? chunk
        : null;
  }

  private static Object @Nullable [] after(Object[] chunk) {
    Object[] next = null;
    for (int i = CLASSES + 1; i < chunk.length && next == null; i++) {
      next = asChunk(chunk[i]);
    }
    return next;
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
