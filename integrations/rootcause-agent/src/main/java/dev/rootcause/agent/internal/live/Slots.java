package dev.rootcause.agent.internal.live;

import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The slots of one frame, as they were when an exception was made. They keep nothing alive but
 * numbers and short strings, which are their own copies.
 */
final class Slots {
  /** What a slot gives where it has no value that can be trusted. */
  enum Gone {
    /** It reads as null or zero, as it would if the JIT had dropped it. */
    DROPPED,
    COLLECTED,
    /** It holds a value of another kind, so the class file is not the frame's. */
    MISFIT
  }

  private static final int MAX_HELD_TEXT = 1_024;
  private static final Object PRIMITIVE = new Object();

  private final @Nullable Object[] objects;
  private final long[] bits;
  final boolean isInterpreted;

  private static final class Weak extends WeakReference<Object> {
    Weak(Object value) {
      super(value);
    }
  }

  Slots(LiveFrames live, StackFrame frame) {
    objects = live.slotsOf(frame).clone();
    bits = new long[objects.length];
    isInterpreted = live.isInterpreted(frame);
    for (int i = 0; i < objects.length; i++) {
      Object slot = objects[i];
      if (slot != null && live.isPrimitive(slot)) {
        bits[i] = live.bitsOf(slot);
        objects[i] = PRIMITIVE;
      } else if (slot != null && !isOwnCopy(slot)) {
        objects[i] = new Weak(slot);
      }
    }
  }

  private Slots(Slots weak) {
    objects = weak.objects.clone();
    bits = weak.bits;
    isInterpreted = weak.isInterpreted;
    for (int i = 0; i < objects.length; i++) {
      if (objects[i] instanceof Weak reference) {
        Object value = reference.get();
        objects[i] = value == null ? Gone.COLLECTED : value;
      }
    }
  }

  /** The same with its objects held, so that none is collected while they are copied. */
  Slots held() {
    return new Slots(this);
  }

  private static boolean isOwnCopy(Object value) {
    return value instanceof String text
        ? text.length() <= MAX_HELD_TEXT
        : value instanceof Integer || value instanceof Long || value instanceof Double;
  }

  /** An estimate of the heap that they take. */
  int bytes() {
    int bytes = 64;
    for (Object each : objects) {
      bytes += 48 + (each instanceof String text ? text.length() : 0);
    }
    return bytes;
  }

  /**
   * Takes slots that are {@link #held}, and returns a variable's value or a {@link Gone}.
   *
   * @param trustsZero whether it is proven that the JIT has not dropped the variable
   */
  @Nullable Object read(int slot, Type type, boolean trustsZero) {
    // A long or a double lies in the second of its two slots.
    int at = slot + type.getSize() - 1;
    if (at >= objects.length) {
      return Gone.MISFIT;
    }
    Object value = objects[at];
    if (type.getSort() >= Type.ARRAY) {
      if (value == PRIMITIVE || (value == null && !trustsZero)) {
        return Gone.DROPPED;
      }
      return value == null || value == Gone.COLLECTED || isA(value.getClass(), type)
          ? value
          : Gone.MISFIT;
    }
    if (value != PRIMITIVE) {
      return value == null ? Gone.DROPPED : Gone.MISFIT;
    }
    // The upper half of a narrower value's slot holds anything.
    long own = type.getSize() == 2 ? bits[at] : (int) bits[at];
    return own == 0 && !trustsZero ? Gone.DROPPED : boxed(own, type);
  }

  private static Object boxed(long bits, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> bits != 0;
      case Type.CHAR -> (char) bits;
      case Type.BYTE -> (byte) bits;
      case Type.SHORT -> (short) bits;
      case Type.INT -> (int) bits;
      case Type.FLOAT -> Float.intBitsToFloat((int) bits);
      case Type.DOUBLE -> Double.longBitsToDouble(bits);
      default -> bits;
    };
  }

  /** By name, so that no class is loaded. */
  private static boolean isA(Class<?> actual, Type declared) {
    return declared.getSort() == Type.ARRAY
        ? actual.isArray()
        : isA(actual, declared.getClassName());
  }

  static boolean isA(@Nullable Class<?> actual, String declared) {
    if (actual == null || actual.getName().equals(declared)) {
      return actual != null;
    }
    for (Class<?> each : actual.getInterfaces()) {
      if (isA(each, declared)) {
        return true;
      }
    }
    return isA(actual.getSuperclass(), declared);
  }
}
