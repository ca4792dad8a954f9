package dev.rootcause.agent.internal;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.facts.FactSource;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lends a {@link FactSource} to the core of another class loader. There is no encoding: records are
 * copied by the names of their components, and all else in them is of the JDK's types.
 */
final class Loan implements InvocationHandler {
  private final Object source;
  private final ClassLoader borrower;
  private final Map<String, Method> methods = new HashMap<>();

  private Loan(Object source, ClassLoader borrower) throws ClassNotFoundException {
    this.source = source;
    this.borrower = borrower;
    for (Method method : twin(FactSource.class, source.getClass().getClassLoader()).getMethods()) {
      methods.put(method.getName(), method);
    }
  }

  static void make(Object source, ClassLoader borrower) throws ReflectiveOperationException {
    Class<?> type = twin(FactSource.class, borrower);
    Object proxy =
        Proxy.newProxyInstance(borrower, new Class<?>[] {type}, new Loan(source, borrower));
    twin(CoreDoor.class, borrower).getMethod("lend", type).invoke(null, proxy);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method asked, Object[] arguments) throws Throwable {
    Method method = methods.get(asked.getName());
    if (method == null) {
      return asked.isDefault()
          ? InvocationHandler.invokeDefault(proxy, asked, arguments)
          : asked.invoke(this, arguments);
    }
    List<?> given =
        (List<?>) copy(Arrays.asList(arguments), method.getDeclaringClass().getClassLoader());
    return copy(method.invoke(source, requireNonNull(given).toArray()), borrower);
  }

  private static @Nullable Object copy(@Nullable Object value, ClassLoader into)
      throws ReflectiveOperationException {
    if (value instanceof List<?> || value instanceof Object[]) {
      Object[] items = value instanceof List<?> list ? list.toArray() : ((Object[]) value).clone();
      for (int i = 0; i < items.length; i++) {
        items[i] = copy(items[i], into);
      }
      return value instanceof List<?> ? Arrays.asList(items) : items;
    }
    if (value instanceof Enum<?> constant) {
      return twin(constant.getDeclaringClass(), into).getField(constant.name()).get(null);
    }
    if (!(value instanceof Record)) {
      return value;
    }
    var constructor = twin(value.getClass(), into).getDeclaredConstructors()[0];
    List<@Nullable Object> parts = new ArrayList<>();
    for (var part : constructor.getParameters()) {
      parts.add(copy(value.getClass().getMethod(part.getName()).invoke(value), into));
    }
    return constructor.newInstance(parts.toArray());
  }

  private static Class<?> twin(Class<?> type, ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(type.getName(), true, loader);
  }
}
