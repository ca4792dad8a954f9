package dev.rootcause.internal.door.sources;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Carries a source to the core of another class loader, which shares no class with this one and may
 * have been relocated. A call is an array of a method's name and its arguments. A record or an enum
 * crosses as a map entry of its simple name and its parts, and all else is of the JDK's types.
 */
public final class Crossing {
  /** Raise it with any change to the calls, or to the classes below. */
  public static final int VERSION = 3;

  static final List<Class<?>> CLASSES =
      List.of(
          Request.class,
          Request.Part.class,
          Table.class,
          Table.Row.class,
          Caught.class,
          Caught.Chain.class,
          Caught.Link.class,
          ValueSource.Answer.class,
          ValueRow.Message.class,
          ValueRow.Frame.class,
          ValueRow.Fields.class,
          ValueRow.Thrown.class,
          ValueRow.Missing.class,
          ValueRow.Code.class,
          Variable.class,
          Variable.Privacy.class,
          Value.Text.class,
          Value.Start.class,
          Value.Window.class,
          Value.Scalar.class,
          Value.Data.class,
          Value.Constant.class,
          Value.Summary.class,
          Value.Group.class,
          Value.Shape.class);

  private static final Map<String, Class<?>> BY_NAME = new HashMap<>();
  private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new HashMap<>();

  static {
    for (Class<?> type : CLASSES) {
      BY_NAME.put(type.getSimpleName(), type);
      if (type.isRecord()) {
        COMPONENTS.put(type, type.getRecordComponents());
      }
    }
  }

  private Crossing() {}

  /** Answers the calls of {@link #borrow}. The type is one of the two interfaces for sources. */
  public static <S> Function<Object[], @Nullable Object> offer(Class<S> type, S source) {
    Map<String, Method> methods = new HashMap<>();
    for (Method method : type.getMethods()) {
      methods.put(method.getName(), method);
    }
    return call -> {
      try {
        Method method = requireNonNull(methods.get((String) call[0]));
        return encode(method.invoke(source, (Object[]) decode(call[1])));
      } catch (ReflectiveOperationException e) {
        if (e.getCause() instanceof Error outOfStackOrMemory) {
          throw outOfStackOrMemory;
        }
        throw new IllegalStateException(e);
      }
    };
  }

  public static <S> S borrow(Class<S> type, Function<Object[], @Nullable Object> offer) {
    InvocationHandler calls =
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.invoke(offer, arguments)
                : decode(offer.apply(new Object[] {method.getName(), encode(arguments)}));
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }

  private static @Nullable Object encode(@Nullable Object value)
      throws ReflectiveOperationException {
    if (value instanceof Enum<?> constant) {
      return Map.entry(constant.getDeclaringClass().getSimpleName(), constant.name());
    }
    RecordComponent[] components = value == null ? null : COMPONENTS.get(value.getClass());
    if (value == null || components == null) {
      return each(value, Crossing::encode);
    }
    @Nullable Object[] parts = new Object[components.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = encode(components[i].getAccessor().invoke(value));
    }
    return Map.entry(value.getClass().getSimpleName(), parts);
  }

  private static @Nullable Object decode(@Nullable Object value)
      throws ReflectiveOperationException {
    if (value instanceof Throwable || !(value instanceof Map.Entry<?, ?> named)) {
      return each(value, Crossing::decode);
    }
    Class<?> type = requireNonNull(BY_NAME.get((String) named.getKey()));
    return type.isEnum()
        ? type.getField((String) named.getValue()).get(null)
        : type.getConstructors()[0].newInstance((Object[]) decode(named.getValue()));
  }

  private interface Change {
    @Nullable Object apply(@Nullable Object value) throws ReflectiveOperationException;
  }

  /** An exception may be a collection too, and crosses as it is. */
  private static @Nullable Object each(@Nullable Object value, Change change)
      throws ReflectiveOperationException {
    if (value instanceof Throwable || !(value instanceof Collection || value instanceof Object[])) {
      return value;
    }
    @Nullable Object[] items =
        value instanceof Collection<?> all ? all.toArray() : ((Object[]) value).clone();
    for (int i = 0; i < items.length; i++) {
      items[i] = change.apply(items[i]);
    }
    return value instanceof Collection ? Arrays.asList(items) : items;
  }
}
