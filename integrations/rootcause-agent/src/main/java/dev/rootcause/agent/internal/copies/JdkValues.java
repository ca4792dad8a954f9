package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Word;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The exact classes whose methods may be called, because those run none of the application's code
 * and take no lock. A subclass, a wrapper or a view could do either.
 */
public final class JdkValues {
  private static final Pattern AS_TEXT =
      Pattern.compile(
          "java\\.time\\.\\w+|java\\.util\\.(UUID|Locale|Currency|Optional(Int|Long|Double)|regex\\.Pattern)"
              + "|java\\.util\\.concurrent\\.atomic\\.Atomic(Integer|Long|Boolean)|java\\.net\\.URI|java\\.io\\.File"
              + "|java\\.net\\.Inet[46]Address|java\\.net\\.InetSocketAddress|javax\\.xml\\.namespace\\.QName"
              + "|java\\.nio\\.\\w+ByteBufferR?|sun\\.nio\\.(cs\\.\\w+|fs\\.\\w+Path)");

  private static final Pattern COLLECTIONS =
      Pattern.compile(
          "java\\.util\\.(ArrayList(\\$SubList)?|LinkedList|ArrayDeque|PriorityQueue|Arrays\\$ArrayList|(Linked)?HashSet"
              + "|(Linked)?HashMap(\\$(Linked)?(KeySet|Values))?|TreeMap|EnumMap|IdentityHashMap|(Regular|Jumbo)EnumSet"
              + "|ImmutableCollections\\$((List|Set)(12|N)|Map[1N])|Collections\\$(Empty|Singleton)(List|Set|Map)"
              + "|concurrent\\.(ConcurrentHashMap|CopyOnWriteArray(List|Set)))");

  private static final Pattern ENTRIES =
      Pattern.compile(
          "java\\.util\\.(HashMap\\$(Tree)?Node|(LinkedHashMap|TreeMap|Hashtable)\\$Entry|KeyValueHolder|AbstractMap\\$Simple\\w*Entry"
              + "|concurrent\\.ConcurrentHashMap\\$MapEntry)");

  private static final Set<String> DATES =
      Set.of("java.util.Date", "java.sql.Date", "java.sql.Time", "java.sql.Timestamp");

  private enum Kind {
    TEXT,
    COLLECTION,
    ENTRY,
    OTHER
  }

  private static final ClassValue<Kind> KINDS =
      new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
          String name = type.getName();
          return AS_TEXT.matcher(name).matches() && type.getModule().isNamed()
              ? Kind.TEXT
              : COLLECTIONS.matcher(name).matches()
                  ? Kind.COLLECTION
                  : ENTRIES.matcher(name).matches() ? Kind.ENTRY : Kind.OTHER;
        }
      };

  /** Throwable's own methods, whatever a subclass overrides. */
  private static final MethodHandle CAUSE = own("getCause", Throwable.class);

  private static final MethodHandle STACK = own("getStackTrace", StackTraceElement[].class);

  private JdkValues() {}

  /**
   * A string, a number, a character, a boolean or a word; or null if the value is more than that.
   */
  @SuppressWarnings("JavaUtilDate")
  static @Nullable Object plain(Object value, int length) {
    Class<?> type = value.getClass();
    if (Mocks.has(value)) {
      return Mocks.isHollow(value) ? Word.summary("(mock of " + Classes.nameOf(type) + ")") : null;
    }
    if (value instanceof String || value instanceof StringBuilder) {
      CharSequence text = (CharSequence) value;
      int all = text.length();
      return text(text.subSequence(0, Math.min(all, length)).toString(), all);
    }
    if (value instanceof StringBuffer buffer) {
      int all = JdkInsides.lengthOf(buffer);
      return all < 0 ? null : text(JdkInsides.startOf(buffer, Math.min(all, length)), all);
    }
    if (value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && type.getPackageName().equals("java.lang"))) {
      return value;
    }
    if (value instanceof Enum<?> constant) {
      return new Word(constant.name(), Word.Kind.CONSTANT);
    }
    if (value instanceof Class<?> named) {
      return new Word(named.getTypeName() + ".class", Word.Kind.CONSTANT);
    }

    if (value instanceof java.util.Date date && DATES.contains(type.getName())) {
      // Reading a date normalizes its fields, so a clone is read.
      java.util.Date clone = (java.util.Date) date.clone();
      return new Word(
          (type == java.util.Date.class ? clone.toInstant() : clone).toString(), Word.Kind.DATA);
    }
    if (value instanceof java.net.URL url) {
      // Its toString() would ask a handler, which may be anybody's.
      String authority = url.getAuthority() == null ? "" : "//" + url.getAuthority();
      return new Word(url.getProtocol() + ":" + authority + url.getFile(), Word.Kind.DATA);
    }
    if (type.getClassLoader() == null && (value instanceof ZipEntry || value instanceof ZipFile)) {
      return new Word(
          value instanceof ZipEntry entry ? entry.getName() : ((ZipFile) value).getName(),
          Word.Kind.DATA);
    }
    boolean small =
        type == BigInteger.class
            ? ((BigInteger) value).bitLength() < 512
            : type == BigDecimal.class && ((BigDecimal) value).unscaledValue().bitLength() < 512;
    if (small || KINDS.get(type) != Kind.TEXT) {
      return small ? value : null;
    }
    String text = value.toString();
    return new Word(text.length() <= 4 * 1_024 ? text : type.getName(), Word.Kind.DATA);
  }

  private static Object text(String start, int length) {
    return start.length() == length ? start : new Copy.Cut(start, length);
  }

  /** Whether what {@link #plain} gives for it may change. */
  static boolean isMutable(Object value) {
    return value instanceof Appendable
        || value instanceof java.util.Date
        || value instanceof java.nio.Buffer
        || value instanceof AtomicInteger
        || value instanceof AtomicLong
        || value instanceof AtomicBoolean;
  }

  /** Whether what it holds may change. Of other objects, each field says so for itself. */
  static boolean mayChange(Object value) {
    if (value.getClass().getName().startsWith("java.util.ImmutableCollections$")) {
      return false;
    }
    return isMutable(value)
        || sizeOf(JdkInsides.unwrapped(value)) >= 0
        || (isHolder(JdkInsides.unwrapped(value)) && !(value instanceof Optional));
  }

  /** The length of an array of primitives or of a builder of text, and else -1. */
  static int bufferLength(Object value) {
    if (value instanceof StringBuilder builder) {
      return builder.length();
    }
    if (value instanceof StringBuffer buffer) {
      return Math.max(0, JdkInsides.lengthOf(buffer));
    }
    Class<?> item = value.getClass().getComponentType();
    return item != null && item.isPrimitive() ? Array.getLength(value) : -1;
  }

  /** Such as {@code char[4000]}. */
  static String nameWithLength(Object value, int length) {
    Class<?> type = value.getClass();
    return Classes.nameOf(type.isArray() ? type.getComponentType() : type) + "[" + length + "]";
  }

  /** The length of an array or of a collection that may be read, and else -1. */
  static int sizeOf(Object value) {
    if (value.getClass().isArray()) {
      return Array.getLength(value);
    }
    if (value instanceof JdkInsides.Items items) {
      return items.all().size();
    }
    if (KINDS.get(value.getClass()) != Kind.COLLECTION || Mocks.has(value)) {
      return -1;
    }
    try {
      return value instanceof Map<?, ?> map
          ? map.size()
          : value instanceof Collection<?> all ? all.size() : -1;
    } catch (RuntimeException changedMeanwhile) {
      return -1;
    }
  }

  /** The item at an index, after the one before it if there is one; or else nothing. */
  static List<?> endingAt(Object list, int index) {
    Object inner = JdkInsides.unwrapped(list);
    Object all = inner instanceof JdkInsides.Items view ? view.all() : inner;
    if (index < 0
        || index >= sizeOf(inner)
        || all instanceof char[]
        || all instanceof byte[]
        || !(all instanceof List || all.getClass().isArray())) {
      return List.of();
    }
    return IntStream.rangeClosed(Math.max(0, index - 1), index)
        .mapToObj(i -> all instanceof List<?> items ? items.get(i) : Array.get(all, i))
        .toList();
  }

  /** Whether it holds one value, or a key and a value. */
  static boolean isHolder(Object value) {
    return (value instanceof Optional
            || value.getClass() == AtomicReference.class
            || KINDS.get(value.getClass()) == Kind.ENTRY)
        && !Mocks.has(value);
  }

  static @Nullable Object heldBy(Object value) {
    return value instanceof Optional<?> optional
        ? optional.orElse(null)
        : ((AtomicReference<?>) value).get();
  }

  /** What the JDK's exceptions keep in fields that cannot be read. */
  static void addFields(List<Object> out, Throwable exception) {
    for (String getter : List.of("SQLState", "ErrorCode", "ErrorOffset")) {
      try {
        boolean has = exception instanceof java.text.ParseException || isSql(exception.getClass());
        var method = has ? exception.getClass().getMethod("get" + getter) : null;
        Object value =
            method != null && method.getDeclaringClass().getName().startsWith("java.")
                ? method.invoke(exception)
                : null;
        if (value != null) {
          Collections.addAll(
              out, getter.equals("SQLState") ? "sqlState" : "e" + getter.substring(1), value);
        }
      } catch (ReflectiveOperationException | LinkageError ofAnotherKind) {
        // It has other getters.
      }
    }
  }

  /** By name, because a JVM may lack that module. */
  private static boolean isSql(@Nullable Class<?> type) {
    return type != null
        && (type.getName().equals("java.sql.SQLException") || isSql(type.getSuperclass()));
  }

  public static @Nullable Throwable causeOf(Throwable exception) {
    return exception.getClass().getClassLoader() == null
        ? exception.getCause()
        : (Throwable) call(CAUSE, exception);
  }

  public static StackTraceElement[] stackOf(Throwable exception) {
    return (StackTraceElement[]) call(STACK, exception);
  }

  private static Object call(MethodHandle method, Throwable exception) {
    try {
      return method.invoke(exception);
    } catch (Throwable outOfStackOrMemory) {
      throw new IllegalStateException(outOfStackOrMemory);
    }
  }

  private static MethodHandle own(String name, Class<?> result) {
    try {
      return MethodHandles.privateLookupIn(Throwable.class, MethodHandles.lookup())
          .findSpecial(Throwable.class, name, MethodType.methodType(result), Throwable.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The gateway has opened java.lang", e);
    }
  }
}
