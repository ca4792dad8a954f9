package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.internal.door.FrameDoor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an object's class: its name, and the fields that a person wrote and that can be
 * read.
 */
final class Classes {
  private static final ClassValue<Map<String, Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new LinkedHashMap<>();
          try {
            for (Class<?> owner = type;
                owner != null && owner.getClassLoader() != null;
                owner = owner.getSuperclass()) {
              boolean shows =
                  !owner.getName().startsWith("dev.rootcause.Report")
                      && !FrameDoor.isGenerated(owner.getName());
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

  private static final ClassValue<Boolean> IS_WOVEN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return ApplicationCode.includes(type.getName());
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
          String name =
              type.getTypeName().replaceFirst("\\$(\\$|HibernateProxy|MockitoMock).*", "");
          int nested = name.lastIndexOf('$') + 1;
          boolean named =
              nested > 0 && nested < name.length() && !Character.isDigit(name.charAt(nested));
          return name.substring(named ? nested : name.lastIndexOf('.') + 1);
        }
      };

  private Classes() {}

  /** None of a closed module's, or of the JDK's. */
  static Map<String, Field> fieldsOf(Object value) {
    return FIELDS.get(value.getClass());
  }

  /**
   * Whether it is the application's, or was named in a setting. All fields of such a class show.
   */
  static boolean isWoven(Class<?> type) {
    return IS_WOVEN.get(type);
  }

  static boolean isNoise(@Nullable Object value) {
    return value != null && IS_NOISE.get(value.getClass()) && !Mocks.has(value);
  }

  static String nameOf(Class<?> type) {
    return NAMES.get(type);
  }

  /** Null also if there is no such field. */
  static @Nullable Object read(Object owner, String name) {
    Field field = fieldsOf(owner).get(name);
    return field == null ? null : read(field, owner);
  }

  static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("It was made accessible", e);
    }
  }
}
