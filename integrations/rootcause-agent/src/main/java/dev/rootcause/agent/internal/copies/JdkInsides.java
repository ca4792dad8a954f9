package dev.rootcause.agent.internal.copies;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Vector;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads private parts of the JDK's classes whose methods take a lock, or call whatever they wrap.
 * If a JDK lacks a part, the object stays closed.
 */
final class JdkInsides {
  private static final int MAX_WRAPPERS = 4;

  /** The classes that keep their content in a field, and its name. */
  private static final Map<Pattern, String> WRAPPERS =
      Map.of(
          Pattern.compile(
              "java\\.util\\.Collections\\$(Unmodifiable|Synchronized|Checked)\\w*(Collection|List|Set)"),
          "c",
          Pattern.compile(
              "java\\.util\\.(Collections\\$((Unmodifiable|Synchronized|Checked)\\w*|SetFrom)Map|TreeSet)"),
          "m",
          Pattern.compile("java\\.util\\.(Properties|concurrent\\.ConcurrentHashMap\\$KeySetView)"),
          "map",
          Pattern.compile("java\\.util\\.(Vector|Stack)"),
          "elementData",
          Pattern.compile("java\\.util\\.Collections\\$.*\\$UnmodifiableEntry"),
          "e");

  private static final @Nullable MethodHandle SUBSTRING =
      unlocked("substring", MethodType.methodType(String.class, int.class, int.class));
  private static final @Nullable MethodHandle LENGTH =
      unlocked("length", MethodType.methodType(int.class));

  private static final Optional<Field> COUNT = field(Vector.class, "elementCount");

  private static final ClassValue<Optional<Field>> CONTENT =
      new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
          return WRAPPERS.entrySet().stream()
              .filter(wrapper -> wrapper.getKey().matcher(type.getName()).matches())
              .findFirst()
              .flatMap(wrapper -> field(type, wrapper.getValue()));
        }
      };

  private static final int SLOTS_FOR_AN_ITEM = 256;

  /** The field that leads on to a collection's hash table. */
  private static final ClassValue<Optional<Field>> TABLES =
      new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
          return field(type, "table").or(() -> field(type, "map")).or(() -> field(type, "this$0"));
        }
      };

  /** A view of our own making, whose methods may be called. */
  record Items(Collection<?> all) {}

  private JdkInsides() {}

  /** What lies inside all the wrappers, which may be anybody's; or else the value itself. */
  static Object unwrapped(Object value) {
    Object inner = value;
    for (int i = 0; i < MAX_WRAPPERS; i++) {
      Field field = CONTENT.get(inner.getClass()).orElse(null);
      Object next = field == null ? null : ClassFacts.read(field, inner);
      if (next instanceof Object[] all && COUNT.isPresent()) {
        return ClassFacts.read(COUNT.get(), inner) instanceof Integer count
            ? new Items(Arrays.asList(all).subList(0, Math.min(count, all.length)))
            : value;
      }
      if (next == null) {
        break;
      }
      // A set that is made of a map has only the keys.
      if (inner instanceof Set && next instanceof Map<?, ?> map) {
        return JdkValues.sizeOf(map) >= 0 ? new Items(map.keySet()) : value;
      }
      inner = next;
    }
    return inner;
  }

  /** Whether it, or what it wraps, is one of the JDK's collections that threads share. */
  static boolean isMadeForThreads(Object collection) {
    Object part = collection;
    for (int i = 0; i <= MAX_WRAPPERS && part != null; i++) {
      String name = part.getClass().getName();
      if (part instanceof Vector
          || name.startsWith("java.util.Collections$Synchronized")
          || name.startsWith("java.util.concurrent.")) {
        return true;
      }
      Field field = CONTENT.get(part.getClass()).orElse(null);
      part = field == null ? null : ClassFacts.read(field, part);
    }
    return false;
  }

  /**
   * Whether its hash table is so large for its size that finding the first items would take long.
   */
  static boolean isNearlyEmpty(Object collection, int size) {
    Object part = collection instanceof Items view ? view.all() : collection;
    for (int i = 0; i < MAX_WRAPPERS && part != null && !part.getClass().isArray(); i++) {
      Field field = TABLES.get(part.getClass()).orElse(null);
      part = field == null ? null : ClassFacts.read(field, part);
    }
    return part != collection
        && part instanceof Object[] table
        && table.length / SLOTS_FOR_AN_ITEM > size + 16;
  }

  /** The length, without the buffer's lock; or -1. */
  static int lengthOf(StringBuffer buffer) {
    return LENGTH == null || SUBSTRING == null ? -1 : (int) call(LENGTH, buffer);
  }

  static String startOf(StringBuffer buffer, int length) {
    return (String) call(Objects.requireNonNull(SUBSTRING), buffer, 0, length);
  }

  private static Object call(MethodHandle method, Object... arguments) {
    try {
      return method.invokeWithArguments(arguments);
    } catch (Throwable changedMeanwhile) {
      throw new IllegalStateException(changedMeanwhile);
    }
  }

  private static @Nullable MethodHandle unlocked(String name, MethodType type) {
    try {
      return MethodHandles.privateLookupIn(StringBuffer.class, MethodHandles.lookup())
          .findSpecial(StringBuffer.class.getSuperclass(), name, type, StringBuffer.class);
    } catch (ReflectiveOperationException anotherJdk) {
      return null;
    }
  }

  private static Optional<Field> field(@Nullable Class<?> type, String name) {
    return type == null
        ? Optional.empty()
        : Arrays.stream(type.getDeclaredFields())
            .filter(field -> field.getName().equals(name) && field.trySetAccessible())
            .findFirst()
            .or(() -> field(type.getSuperclass(), name));
  }
}
