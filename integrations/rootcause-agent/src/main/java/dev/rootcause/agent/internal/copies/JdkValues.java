package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.internal.door.values.Value;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.nio.Buffer;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The exact classes whose methods may be called, because those run none of the application's code
 * and take no lock. A subclass, a wrapper or a view could do either.
 */
final class JdkValues {
  private static final Pattern AS_TEXT =
      Pattern.compile(
          "java\\.time\\.\\w+|java\\.util\\.(UUID|Locale|Currency|Optional(Int|Long|Double)|regex\\.Pattern)"
              + "|java\\.util\\.concurrent\\.atomic\\.Atomic(Integer|Long|Boolean)|java\\.net\\.URI|java\\.io\\.File"
              + "|java\\.net\\.Inet[46]Address|java\\.net\\.InetSocketAddress|javax\\.xml\\.namespace\\.QName"
              + "|sun\\.nio\\.(cs\\.\\w+|fs\\.\\w+Path)");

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

  private static final Set<Class<?>> PLAIN =
      Set.of(
          String.class,
          StringBuilder.class,
          StringBuffer.class,
          Class.class,
          URL.class,
          BigInteger.class,
          BigDecimal.class);
  private static final int MAX_BITS = 512;
  private static final int LONGEST_DATA = 4_096;

  private enum Kind {
    /** A boolean, a character, or a number that fits a primitive. */
    SCALAR,
    /** Its {@code toString()} says what it is. */
    PRINTABLE,
    /** Another value with no parts, which {@link #copy} knows how to read. */
    PLAIN,
    COLLECTION,
    HOLDER,
    OTHER
  }

  private static final ClassValue<Kind> KINDS =
      new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
          return kindOf(type);
        }
      };

  private JdkValues() {}

  private static Kind kindOf(Class<?> type) {
    String name = type.getName();
    if (Enum.class.isAssignableFrom(type)) {
      return Kind.PLAIN;
    } else if (Authorship.of(type) != Authorship.JDK) {
      return Kind.OTHER;
    } else if (type == Boolean.class
        || type == Character.class
        || (type.getSuperclass() == Number.class && name.startsWith("java.lang."))) {
      return Kind.SCALAR;
    } else if (AS_TEXT.matcher(name).matches()) {
      return Kind.PRINTABLE;
    } else if (PLAIN.contains(type)
        || DATES.contains(name)
        || ZipEntry.class.isAssignableFrom(type)
        || ZipFile.class.isAssignableFrom(type)) {
      return Kind.PLAIN;
    } else if (type == Optional.class
        || type == AtomicReference.class
        || ENTRIES.matcher(name).matches()) {
      return Kind.HOLDER;
    }
    return COLLECTIONS.matcher(name).matches() ? Kind.COLLECTION : Kind.OTHER;
  }

  private static Kind kindOf(Object value) {
    return Mocks.has(value) ? Kind.OTHER : KINDS.get(value.getClass());
  }

  /** Whether it has no parts to open. */
  static boolean isPlain(Object value) {
    return kindOf(value).compareTo(Kind.PLAIN) <= 0;
  }

  /** Of a plain value: whether it is more than a number, a flag or a name from the code. */
  static boolean isText(Object value) {
    return kindOf(value) != Kind.SCALAR
        && !(value instanceof Number
            || value instanceof Enum
            || value instanceof Class
            || value instanceof AtomicBoolean);
  }

  /** Whether it is zero, false, or a text or a collection with nothing in it. */
  static boolean isEmpty(Object value) {
    if (kindOf(value) == Kind.SCALAR) {
      return value instanceof Number number
          ? number.doubleValue() == 0
          : value.equals(false) || value.equals('\0');
    }
    return value instanceof String text
        ? text.isEmpty()
        : lengthOf(value) == 0 || sizeOf(JdkInsides.unwrapped(value)) == 0;
  }

  /** Takes a plain value. */
  static Value copy(Object value, ValueCopier copier) {
    if (kindOf(value) == Kind.SCALAR) {
      return new Value.Scalar(value);
    } else if (value instanceof Enum<?> constant) {
      return new Value.Constant(constant.name());
    } else if (value instanceof Class<?> named) {
      return new Value.Constant(named.getTypeName() + ".class");
    } else if (value instanceof StringBuilder builder) {
      return Strings.copy(builder.length(), end -> builder.substring(0, end), copier);
    } else if (value instanceof StringBuffer buffer && lengthOf(buffer) >= 0) {
      return Strings.copy(lengthOf(buffer), end -> JdkInsides.startOf(buffer, end), copier);
    } else if (value instanceof BigInteger || value instanceof BigDecimal) {
      BigInteger digits =
          value instanceof BigDecimal decimal ? decimal.unscaledValue() : (BigInteger) value;
      return digits.bitLength() < MAX_BITS ? new Value.Scalar(value) : ValueCopier.closed(value);
    }
    // Printing a date calls static methods, which would count as a test's calls of its mock.
    String text = Mocks.hasStaticMock() ? null : textOf(value);
    if (text == null || text.length() > LONGEST_DATA) {
      return ValueCopier.closed(value);
    }
    copier.count(text.length());
    return new Value.Data(text);
  }

  @SuppressWarnings("JavaUtilDate")
  private static @Nullable String textOf(Object value) {
    if (value instanceof Date date) {
      // Reading a date normalizes its fields, so a clone is read.
      Date clone = (Date) date.clone();
      return date.getClass() == Date.class ? InstantText.of(clone.toInstant()) : clone.toString();
    } else if (value instanceof Instant instant) {
      return InstantText.of(instant);
    } else if (value instanceof URL url) {
      // Its toString() would ask a handler, which may be anybody's.
      return url.getProtocol()
          + ":"
          + (url.getAuthority() == null ? "" : "//" + url.getAuthority())
          + url.getFile();
    } else if (value instanceof ZipEntry entry) {
      return entry.getName();
    } else if (value instanceof ZipFile file) {
      return file.getName();
    }
    return kindOf(value) == Kind.PRINTABLE ? value.toString() : null;
  }

  /** Of a plain value: whether its copy may change. */
  static boolean isMutable(Object value) {
    return value instanceof StringBuilder
        || value instanceof StringBuffer
        || value instanceof Date
        || value instanceof AtomicInteger
        || value instanceof AtomicLong
        || value instanceof AtomicBoolean;
  }

  /** Whether what it holds may change. Of other objects, each field says so for itself. */
  static boolean mayChange(Object value) {
    if (value instanceof Optional
        || value.getClass().getName().startsWith("java.util.ImmutableCollections$")) {
      return false;
    }
    Object inner = JdkInsides.unwrapped(value);
    return isMutable(value) || isBuffer(value) || sizeOf(inner) >= 0 || isHolder(inner);
  }

  /** A buffer is reused, and holds what was in it before. */
  static boolean isBuffer(Object value) {
    return value instanceof char[] || value instanceof byte[] || value instanceof Buffer;
  }

  /** Whether a library may use it as a buffer, or as a cache for all its threads. */
  static boolean isReusedOrShared(Object value) {
    return (!isPlain(value) && JdkInsides.isMadeForThreads(value))
        || (lengthOf(value) >= 0 && !(value instanceof Object[]));
  }

  /** That of an array, a buffer or a builder of text, and else -1. */
  static int lengthOf(Object value) {
    if (value.getClass().isArray()) {
      return Array.getLength(value);
    } else if (Mocks.has(value)) {
      return -1;
    } else if (value instanceof StringBuilder builder) {
      return builder.length();
    } else if (value instanceof StringBuffer buffer) {
      return JdkInsides.lengthOf(buffer);
    }
    return value instanceof Buffer buffer ? buffer.limit() : -1;
  }

  /** The length of an array or of a collection that may be read, and else -1. */
  static int sizeOf(Object value) {
    if (value.getClass().isArray()) {
      return Array.getLength(value);
    }
    if (value instanceof JdkInsides.Items items) {
      return items.all().size();
    }
    if (kindOf(value) != Kind.COLLECTION) {
      return -1;
    }
    try {
      return value instanceof Map<?, ?> map ? map.size() : ((Collection<?>) value).size();
    } catch (RuntimeException changedMeanwhile) {
      return -1;
    }
  }

  /** Whether it holds one value, or a key and a value. */
  static boolean isHolder(Object value) {
    return kindOf(value) == Kind.HOLDER;
  }

  static @Nullable Object heldBy(Object value) {
    return value instanceof Optional<?> optional
        ? optional.orElse(null)
        : ((AtomicReference<?>) value).get();
  }
}
