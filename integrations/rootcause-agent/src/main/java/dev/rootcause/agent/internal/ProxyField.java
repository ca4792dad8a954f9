package dev.rootcause.agent.internal;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;

/** Extends the private array of suppressed exceptions in Logback's {@code ThrowableProxy}. */
final class ProxyField {
  private static final ClassValue<Optional<Field>> SUPPRESSED =
      new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
          try {
            return Optional.of(type.getDeclaredField("suppressed")).filter(Field::trySetAccessible);
          } catch (NoSuchFieldException e) {
            return Optional.empty();
          }
        }
      };

  private ProxyField() {}

  static void addSuppressed(Object proxy, Object suppressed) {
    Field field = SUPPRESSED.get(proxy.getClass()).orElse(null);
    try {
      if (field != null && field.get(proxy) instanceof Object[] own) {
        Object[] all = Arrays.copyOf(own, own.length + 1);
        all[own.length] = suppressed;
        field.set(proxy, all);
      }
    } catch (IllegalAccessException | RuntimeException builtOtherwise) {
      // The entry prints without the block.
    }
  }
}
