package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.facts.Facts.Opened;
import dev.rootcause.internal.door.facts.Facts.Word;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies one frame's variables to plain data, at the throw: by the logging call, a {@code finally}
 * may have changed them. It reads fields, and calls methods only as {@link JdkValues} allows.
 */
final class Copier {
  private static final int LEVELS = 2;
  private static final int MAX_ITEMS = 10;
  private static final int MAX_FIELDS = 24;

  /** Far more than prints, so that redaction has whole secrets to find. */
  private static final int MAX_TEXT = 4_096;

  private static final int BYTES_PER_FRAME = 8_192;

  /** Those that a person wrote and that can be read: none of a closed module's, or of the JDK's. */
  private static final ClassValue<Map<String, Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new LinkedHashMap<>();
          boolean isException = Throwable.class.isAssignableFrom(type);
          try {
            for (Class<?> owner = type;
                owner != null && owner.getClassLoader() != null;
                owner = owner.getSuperclass()) {
              boolean shows =
                  isException
                      ? !owner.getName().startsWith("dev.rootcause.Report")
                      : ApplicationCode.includes(owner.getName());
              for (Field field : shows ? owner.getDeclaredFields() : new Field[0]) {
                // Compilers mark what a lambda or an inner class has captured.
                String name = field.getName().replaceFirst("^(val)?\\$(?!\\$)", "");
                boolean coroutines =
                    name.equals("label") && type.getSuperclass().getName().startsWith("kotlin.");
                if (!Modifier.isStatic(field.getModifiers())
                    && !name.contains("$")
                    && !coroutines
                    && field.trySetAccessible()) {
                  fields.putIfAbsent(name, field);
                }
              }
            }
          } catch (LinkageError fieldOfAMissingType) {
            // The object shows the fields so far.
          }
          return fields;
        }
      };

  /** Injected proxies and lambdas say nothing. An entity's lazy proxy says what it stands for. */
  private static final ClassValue<Boolean> IS_NOISE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.isHidden()
              || Proxy.class.isAssignableFrom(type)
              || (type.getClassLoader() != null
                  && CoreDoor.isGenerated(type.getName())
                  && !type.getName().contains("$HibernateProxy"));
        }
      };

  /** {@code getSimpleName()} would load the enclosing class. */
  private static final ClassValue<String> NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          String name = type.getTypeName().replaceFirst("\\$(\\$|HibernateProxy).*", "");
          int nested = name.lastIndexOf('$') + 1;
          boolean named =
              nested > 0 && nested < name.length() && !Character.isDigit(name.charAt(nested));
          return name.substring(named ? nested : name.lastIndexOf('.') + 1);
        }
      };

  /** How much of the heap the copies take. */
  int bytes;

  /** Adds a variable's name and value, unless it could say nothing. */
  void addVariable(List<Object> out, String name, @Nullable Object value) {
    if (!(value instanceof Throwable) && (value == null || !IS_NOISE.get(value.getClass()))) {
      Collections.addAll(out, name, copy(value, LEVELS));
    }
  }

  /**
   * Adds the fields that are plain values, and the sizes of those that are arrays or collections.
   */
  void addPlainFields(List<Object> out, String prefix, Object owner) {
    int room = MAX_FIELDS;
    for (Map.Entry<String, Field> field : FIELDS.get(owner.getClass()).entrySet()) {
      Object value = read(field.getValue(), owner);
      // An exception's own object of the application's, such as an error code, is what it is about.
      boolean opens =
          owner instanceof Throwable
              && value != null
              && !(value instanceof Throwable)
              && ApplicationCode.includes(field.getValue().getDeclaringClass().getName());
      if (opens
          || value == null
          || JdkValues.plain(value, 0) != null
          || JdkValues.sizeOf(JdkInsides.unwrapped(value)) >= 0) {
        if (room-- == 0) {
          Collections.addAll(out, prefix + "...", new Word("more fields", true));
          return;
        }
        Collections.addAll(out, prefix + field.getKey(), copy(value, opens ? 1 : 0));
      }
    }
  }

  private Object copy(@Nullable Object value, int levels) {
    bytes += 48;
    if (value == null) {
      return new Word("null", true);
    }
    try {
      Object plain = JdkValues.plain(value, bytes < BYTES_PER_FRAME ? MAX_TEXT : MAX_TEXT / 4);
      if (plain != null) {
        Object kept = plain instanceof Opened cut ? cut.members()[1] : plain;
        bytes +=
            kept instanceof String text
                ? text.length()
                : kept instanceof Word word ? word.text().length() : 0;
        return plain;
      }
      if (levels >= 0 && JdkValues.holdsOne(value)) {
        Object held = JdkValues.heldBy(value);
        // It takes no level, unless it could be part of an endless chain.
        int left = held != null && JdkValues.holdsOne(held) ? levels - 1 : levels;
        return new Opened(
            NAMES.get(value.getClass()) + "[",
            held == null ? new Object[0] : new Object[] {"", copy(held, left)},
            "]");
      }
      return open(value, bytes < BYTES_PER_FRAME ? levels : 0);
    } catch (RuntimeException changedMeanwhile) {
      return new Word(NAMES.get(value.getClass()), true);
    }
  }

  private Object open(Object given, int levels) {
    Class<?> type = given.getClass();
    Object inner = JdkInsides.unwrapped(given);
    Object value = JdkValues.sizeOf(inner) >= 0 ? inner : given;
    int size = JdkValues.sizeOf(value);
    if (size >= 0 && (levels <= 0 || value instanceof char[] || value instanceof byte[])) {
      return new Word(
          type.isArray()
              ? NAMES.get(type.getComponentType()) + "[" + size + "]"
              : size == 0 ? "[]" : "[" + size + (size == 1 ? " item]" : " items]"),
          true);
    }
    List<Object> members = new ArrayList<>();
    if (size >= 0 && value instanceof Map<?, ?> map) {
      for (var all = map.entrySet().iterator(); all.hasNext() && members.size() < 2 * MAX_ITEMS; ) {
        Map.Entry<?, ?> entry = all.next();
        Object key = copy(entry.getKey(), 0);
        Collections.addAll(
            members,
            key instanceof Word word ? word.text() : key instanceof Opened ? "?" : key.toString(),
            copy(entry.getValue(), levels - 1));
      }
      return opened("{", members, size, "}");
    }
    if (size >= 0) {
      Iterator<?> items =
          value instanceof JdkInsides.Items view
              ? view.all().iterator()
              : value instanceof Collection<?> all
                  ? all.iterator()
                  : IntStream.range(0, size).mapToObj(i -> Array.get(value, i)).iterator();
      while (items.hasNext() && members.size() < 2 * MAX_ITEMS) {
        Collections.addAll(members, "", copy(items.next(), levels - 1));
      }
      return opened("[", members, size, "]");
    }
    if (levels <= 0
        || value instanceof Throwable
        || !ApplicationCode.includes(type.getName())
        || FIELDS.get(type).isEmpty()) {
      return new Word(NAMES.get(type), true);
    }
    Map<String, Field> fields = FIELDS.get(type);
    int shown = fields.size();
    for (Map.Entry<String, Field> field : fields.entrySet()) {
      Object member = read(field.getValue(), value);
      if (member != null && IS_NOISE.get(member.getClass())) {
        shown--;
      } else if (members.size() < 2 * MAX_FIELDS) {
        Collections.addAll(members, field.getKey(), copy(member, member == value ? 0 : levels - 1));
      }
    }
    return opened(NAMES.get(type) + "[", members, shown, "]");
  }

  private static Opened opened(String before, List<Object> members, int size, String after) {
    int more = size - members.size() / 2;
    return new Opened(
        before, members.toArray(), more > 0 ? ", ..." + more + " more" + after : after);
  }

  static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("It was made accessible", e);
    }
  }
}
