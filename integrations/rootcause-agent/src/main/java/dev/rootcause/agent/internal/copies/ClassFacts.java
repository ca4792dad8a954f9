package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.code.Credentials;
import dev.rootcause.internal.door.FrameDoor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What copying needs to know of a class. It is worked out once. */
final class ClassFacts {
  private static final Pattern MACHINERY =
      Pattern.compile("Log(ger|Adapter)?$|ClassLoader$|Executor|Lock$|\\.opentelemetry\\.");
  private static final Pattern PROXY_SUFFIX =
      Pattern.compile("\\$(\\$|HibernateProxy|MockitoMock).*");

  /** Compilers put this before what a lambda or an inner class has captured. */
  private static final Pattern CAPTURED = Pattern.compile("^(val)?\\$(?!\\$)");

  private static final ClassValue<ClassFacts> ALL =
      new ClassValue<>() {
        @Override
        protected ClassFacts computeValue(Class<?> type) {
          return new ClassFacts(type);
        }
      };

  /** How much an object of the class shows. */
  enum Kind {
    /** A woven class or a record shows all its fields. */
    OPEN,
    /** It shows a few, where a line has used it. */
    LIBRARY,
    /** It shows its name. */
    CLOSED,
    /** A lambda or an injected proxy shows nothing. */
    NOISE
  }

  /** A field that a person wrote, and that can be read. */
  record Member(String name, Field field, Authorship author, boolean isSecret) {
    boolean isFinal() {
      return Modifier.isFinal(field.getModifiers());
    }

    @Nullable Object in(Object owner) {
      return read(field, owner);
    }
  }

  final String name;
  final Kind kind;
  private final Class<?> type;
  private final boolean isMarked;

  /** Read on first use, because that loads the classes of their types. */
  private volatile @Nullable Map<String, Member> fields;

  private ClassFacts(Class<?> type) {
    this.type = type;
    this.name = simpleNameOf(type);
    this.kind = kindOf(type);
    this.isMarked = SecretMarks.isSecret(type);
  }

  static ClassFacts of(Class<?> type) {
    return ALL.get(type);
  }

  static boolean isNoise(@Nullable Object value) {
    return value != null && of(value.getClass()).kind == Kind.NOISE && !Mocks.has(value);
  }

  /** Null also if there is no such field. */
  static @Nullable Object read(Object owner, String name) {
    Member member = of(owner.getClass()).fields().get(name);
    return member == null ? null : member.in(owner);
  }

  static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("It was made accessible", e);
    }
  }

  boolean isSecret() {
    // The setting may have been made since the class was first seen.
    return isMarked || SecretMarks.isChosen(type.getName());
  }

  /**
   * By name, with the class's own before its superclass's. It has none of a closed module or the
   * JDK.
   */
  Map<String, Member> fields() {
    Map<String, Member> known = fields;
    if (known == null) {
      known = new LinkedHashMap<>();
      try {
        for (Class<?> owner = type;
            owner != null && owner.getClassLoader() != null;
            owner = owner.getSuperclass()) {
          addFieldsOf(owner, known);
        }
      } catch (LinkageError fieldOfAMissingType) {
        // The object shows the fields so far.
      }
      fields = known;
    }
    return known;
  }

  private void addFieldsOf(Class<?> owner, Map<String, Member> into) {
    if (owner.getName().startsWith("dev.rootcause.Report")
        || FrameDoor.isGenerated(owner.getName())) {
      return;
    }
    for (Field field : owner.getDeclaredFields()) {
      String name = CAPTURED.matcher(field.getName()).replaceFirst("");
      boolean isCoroutines =
          name.equals("label") && type.getSuperclass().getName().startsWith("kotlin.");
      if (Modifier.isStatic(field.getModifiers())
          || name.contains("$")
          || isCoroutines
          || !field.trySetAccessible()) {
        continue;
      }
      // Where a subclass has a field of the same name, a line could mean either.
      String unique = into.containsKey(name) ? "super." + name : name;
      into.putIfAbsent(
          unique, new Member(unique, field, Authorship.of(owner), SecretMarks.has(type, name)));
    }
  }

  private static Kind kindOf(Class<?> type) {
    String name = type.getName();
    // An entity's lazy proxy says what it stands for.
    boolean isProxy =
        type.getClassLoader() != null
            && FrameDoor.isGenerated(name)
            && !name.contains("$HibernateProxy");
    if (isProxy || type.isHidden() || Proxy.class.isAssignableFrom(type)) {
      return Kind.NOISE;
    }
    Authorship author = Authorship.of(type);
    if (Throwable.class.isAssignableFrom(type) || type.isArray()) {
      return Kind.CLOSED;
    }
    if (author.isWoven()) {
      return Kind.OPEN;
    }
    if (author == Authorship.JDK
        || author == Authorship.TOOL
        || MACHINERY.matcher(name).find()
        || Credentials.areHandledBy(name)) {
      return Kind.CLOSED;
    }
    return type.isRecord() ? Kind.OPEN : Kind.LIBRARY;
  }

  /** {@code getSimpleName()} would load the enclosing class. */
  private static String simpleNameOf(Class<?> type) {
    String name = PROXY_SUFFIX.matcher(type.getTypeName()).replaceFirst("");
    int nested = name.lastIndexOf('$') + 1;
    boolean isNamed =
        nested > 0 && nested < name.length() && !Character.isDigit(name.charAt(nested));
    return name.substring(isNamed ? nested : name.lastIndexOf('.') + 1);
  }
}
