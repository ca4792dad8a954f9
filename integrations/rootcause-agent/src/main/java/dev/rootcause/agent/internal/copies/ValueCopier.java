package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Opened;
import dev.rootcause.internal.door.sources.Copy.Opened.Shape;
import dev.rootcause.internal.door.sources.Copy.Word;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies one exception's variables to plain data, at the throw: by the logging call, a {@code
 * finally} may have changed them. It reads fields, and calls methods only as {@link JdkValues}
 * allows.
 */
public final class ValueCopier {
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
                  && FrameDoor.isGenerated(type.getName())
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

  /** By identity hash. A {@code finally} may change an object that the callers hold too. */
  private final Map<Integer, Known> known = new HashMap<>();

  private int bytes;
  private int frameStart;

  /** An object that has been met, and what it was then. */
  private static final class Known extends WeakReference<Object> {
    final int size;
    @Nullable Object copy;
    boolean wasThis;

    Known(Object object, int size) {
      super(object);
      this.size = size;
    }
  }

  /** How much of the heap the copies take. */
  public int bytes() {
    return bytes;
  }

  /** Names and copies in turn, less the variables that could say nothing. */
  public Object[] frame(Site site, @Nullable Object[] values, int from) {
    List<String> names = site.names();
    frameStart = bytes;
    List<Object> out = new ArrayList<>();
    Object self = null;
    for (int i = 0; i < names.size(); i++) {
      Object value = values[from + i];
      if (names.get(i).equals("this")) {
        self = value;
      } else if (!(value instanceof Throwable)
          && (value == null || !IS_NOISE.get(value.getClass()))) {
        boolean secret =
            SecretMarks.has(site.type(), names.get(i))
                || (self != null && SecretMarks.isSecret(self.getClass()));
        Collections.addAll(out, names.get(i), hiddenIf(secret, copy(value, LEVELS)));
      }
    }
    site.unseen().forEach(name -> Collections.addAll(out, name, Word.summary("[no longer used]")));
    if (self != null && !meet(self, -1).wasThis) {
      meet(self, -1).wasThis = true;
      addPlainFields(out, "this.", self);
    }
    return out.toArray();
  }

  private Known meet(Object object, int size) {
    Known first = known.get(System.identityHashCode(object));
    if (first == null || !first.refersTo(object)) {
      first = new Known(object, size);
      known.put(System.identityHashCode(object), first);
      bytes += 96;
    }
    return first;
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
          Collections.addAll(out, prefix + "...", Word.summary("more fields"));
          return;
        }
        Collections.addAll(
            out, prefix + field.getKey(), copy(field.getValue(), owner, value, opens ? 1 : 0));
      }
    }
  }

  private static Object hiddenIf(boolean secret, Object copy) {
    return secret && !(copy instanceof Copy.Secret) ? new Copy.Secret(copy) : copy;
  }

  private Object copy(Field field, Object owner, @Nullable Object value, int levels) {
    return hiddenIf(
        SecretMarks.isSecret(owner.getClass())
            || SecretMarks.has(owner.getClass(), field.getName()),
        copy(value, levels));
  }

  private Object copy(@Nullable Object value, int levels) {
    bytes += 48;
    return value == null
        ? Copy.NULL
        : hiddenIf(SecretMarks.isSecret(value.getClass()), plainOrOpened(value, levels));
  }

  private Object plainOrOpened(Object value, int levels) {
    boolean hasRoom = bytes - frameStart < BYTES_PER_FRAME;
    try {
      Object plain = JdkValues.plain(value, hasRoom ? MAX_TEXT : MAX_TEXT / 4);
      if (plain == null) {
        return once(value, hasRoom ? levels : Math.min(0, levels));
      }
      bytes +=
          plain instanceof Copy.Cut cut
              ? cut.start().length()
              : plain instanceof String text
                  ? text.length()
                  : plain instanceof Word word ? word.text().length() : 0;
      if (JdkValues.isMutable(value)) {
        Known first = meet(value, -1);
        first.copy = Objects.requireNonNullElse(first.copy, plain);
        return first.copy;
      }
      return plain;
    } catch (RuntimeException changedMeanwhile) {
      return Word.summary(NAMES.get(value.getClass()));
    }
  }

  /** One object has one copy: the first. */
  private Object once(Object given, int levels) {
    Class<?> type = given.getClass();
    Object inner = JdkInsides.unwrapped(given);
    int size = JdkValues.sizeOf(inner);
    boolean holdsOne = JdkValues.holdsOne(given);
    boolean opens =
        size >= 0
            ? levels > 0 && !(given instanceof char[] || given instanceof byte[])
            : holdsOne
                ? levels >= 0
                : levels > 0
                    && !(given instanceof Throwable)
                    && ApplicationCode.includes(type.getName())
                    && !FIELDS.get(type).isEmpty();
    if (!opens && size < 0) {
      return Word.summary(NAMES.get(type));
    }
    Known first = meet(given, size);
    if (opens && first.copy != null) {
      return first.copy;
    }
    if (!opens || first.size != size) {
      return Word.summary(
          type.isArray()
              ? NAMES.get(type.getComponentType()) + "[" + size + "]"
              : first.size == 0
                  ? "[]"
                  : "[" + first.size + (first.size == 1 ? " item]" : " items]"));
    }
    Object copy =
        size >= 0
            ? items(inner, size, levels)
            : holdsOne ? held(given, levels) : fields(given, levels);
    first.copy = copy;
    return copy;
  }

  private Opened held(Object holder, int levels) {
    Object held = JdkValues.heldBy(holder);
    // It takes no level, unless it could be part of an endless chain.
    int left = held != null && JdkValues.holdsOne(held) ? levels - 1 : levels;
    Object[] members = held == null ? new Object[0] : new Object[] {"", copy(held, left)};
    return new Opened(Shape.OBJECT, NAMES.get(holder.getClass()), members, 0);
  }

  private Opened items(Object value, int size, int levels) {
    List<Object> members = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      boolean hasText = false;
      for (var all = map.entrySet().iterator(); all.hasNext() && members.size() < 2 * MAX_ITEMS; ) {
        Map.Entry<?, ?> entry = all.next();
        Object key = copy(entry.getKey(), 0);
        hasText |=
            key instanceof Word word
                ? word.kind() == Word.Kind.DATA
                : !(key instanceof Number || key instanceof Boolean);
        Collections.addAll(
            members,
            key instanceof Word word ? word.text() : key instanceof Copy ? "?" : key.toString(),
            copy(entry.getValue(), levels - 1));
      }
      return opened(hasText ? Shape.MAP : Shape.TABLE, "", members, size);
    }
    Iterator<?> items =
        value instanceof JdkInsides.Items view
            ? view.all().iterator()
            : value instanceof Collection<?> all
                ? all.iterator()
                : IntStream.range(0, size).mapToObj(i -> Array.get(value, i)).iterator();
    while (items.hasNext() && members.size() < 2 * MAX_ITEMS) {
      Collections.addAll(members, "", copy(items.next(), levels - 1));
    }
    return opened(Shape.LIST, "", members, size);
  }

  private Opened fields(Object value, int levels) {
    Map<String, Field> fields = FIELDS.get(value.getClass());
    List<Object> members = new ArrayList<>();
    int shown = fields.size();
    for (Map.Entry<String, Field> field : fields.entrySet()) {
      Object member = read(field.getValue(), value);
      if (member != null && IS_NOISE.get(member.getClass())) {
        shown--;
      } else if (members.size() < 2 * MAX_FIELDS) {
        Collections.addAll(
            members,
            field.getKey(),
            copy(field.getValue(), value, member, member == value ? 0 : levels - 1));
      }
    }
    return opened(Shape.OBJECT, NAMES.get(value.getClass()), members, shown);
  }

  private static Opened opened(Shape shape, String type, List<Object> members, int size) {
    return new Opened(shape, type, members.toArray(), Math.max(0, size - members.size() / 2));
  }

  static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("It was made accessible", e);
    }
  }
}
