package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.internal.door.ReportDoor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an exception through the JDK's methods alone, whatever its class overrides. */
public final class Exceptions {
  public static final int MAX_CAUSES = 16;

  private static final MethodHandle CAUSE = own("getCause", Throwable.class);

  private static final MethodHandle STACK = own("getStackTrace", StackTraceElement[].class);

  private static final MethodHandle MESSAGE = own("getMessage", String.class);

  private static final ClassValue<Boolean> HAS_OWN_MESSAGE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return isApplications(type, "getMessage") || isApplications(type, "getLocalizedMessage");
        }
      };

  private Exceptions() {}

  /** What the JDK's exceptions keep in fields that cannot be read. */
  static Map<String, Object> fieldsOf(Throwable exception) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (exception instanceof ParseException) {
      add(fields, "errorOffset", exception, "getErrorOffset");
    } else if (isSql(exception.getClass())) {
      add(fields, "sqlState", exception, "getSQLState");
      add(fields, "errorCode", exception, "getErrorCode");
    }
    return fields;
  }

  private static void add(
      Map<String, Object> fields, String name, Throwable exception, String getter) {
    try {
      Method method = exception.getClass().getMethod(getter);
      Object value =
          method.getDeclaringClass().getName().startsWith("java.")
              ? method.invoke(exception)
              : null;
      if (value != null && !value.equals("")) {
        fields.put(name, value);
      }
    } catch (ReflectiveOperationException | LinkageError ofAMissingType) {
      // It shows its other fields.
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

  /** The exception and its causes, outermost first and each once. */
  public static List<Throwable> chainOf(Throwable exception) {
    List<Throwable> chain = new ArrayList<>(4);
    Throwable next = exception;
    while (next != null && chain.size() <= MAX_CAUSES && !isAmong(chain, next)) {
      chain.add(next);
      next = causeOf(next);
    }
    return chain;
  }

  private static boolean isAmong(List<Throwable> chain, Throwable exception) {
    for (Throwable each : chain) {
      if (each == exception) {
        return true;
      }
    }
    return false;
  }

  /**
   * Its message, or empty. Many libraries work theirs out when asked. A method of the application's
   * is not called, and the text that it gave to its constructor stands in.
   */
  public static String messageOf(Throwable exception) {
    return HAS_OWN_MESSAGE.get(exception.getClass())
        ? Objects.requireNonNullElse((String) call(MESSAGE, exception), "")
        : ReportDoor.messageOf(exception);
  }

  private static boolean isApplications(Class<?> type, String method) {
    try {
      return Authorship.of(type.getMethod(method).getDeclaringClass()).isApplications();
    } catch (NoSuchMethodException | LinkageError ofAMissingType) {
      return true;
    }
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
