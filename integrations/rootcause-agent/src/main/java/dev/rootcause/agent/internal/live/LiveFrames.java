package dev.rootcause.agent.internal.live;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JDK's private {@code LiveStackFrame}, which is a stack walker's frame with its slots. */
final class LiveFrames {
  private static final int INTERPRETED = 1;

  private final StackWalker walker;
  private final Field slots = field("java.lang.LiveStackFrameInfo", "locals");
  private final Field mode = field("java.lang.LiveStackFrameInfo", "mode");
  private final Field bits = field("java.lang.LiveStackFrameInfo$PrimitiveSlot64", "value");

  /** Throws if this JVM lacks a part of it. */
  LiveFrames() throws ReflectiveOperationException {
    Method make = Class.forName("java.lang.LiveStackFrame").getMethod("getStackWalker", Set.class);
    make.setAccessible(true);
    // With these options it shows the frames that a stack trace does.
    Set<Option> options = EnumSet.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_REFLECT_FRAMES);
    walker = (StackWalker) make.invoke(null, options);
  }

  private static Field field(String type, String name) throws ReflectiveOperationException {
    Field field = Class.forName(type).getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  <T extends @Nullable Object> T walk(Function<Iterator<StackFrame>, T> reader) {
    return walker.walk(frames -> reader.apply(frames.iterator()));
  }

  /** Each is null, an object, or a holder of a primitive. */
  @Nullable Object[] slotsOf(StackFrame frame) {
    return (Object[]) read(slots, frame);
  }

  boolean isInterpreted(StackFrame frame) {
    return read(mode, frame).equals(INTERPRETED);
  }

  boolean isPrimitive(Object slot) {
    return slot.getClass() == bits.getDeclaringClass();
  }

  long bitsOf(Object primitive) {
    return (Long) read(bits, primitive);
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("It was made accessible", e);
    }
  }
}
