package dev.rootcause.spring.internal.tracing;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import io.micrometer.observation.ObservationRegistry.ObservationConfig;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.objenesis.SpringObjenesis;

/** The private parts of Micrometer in use. It can neither list filters nor copy a context. */
final class MicrometerFields {
  private static final SpringObjenesis BLANKS = new SpringObjenesis();

  private MicrometerFields() {}

  /** The registry's own list, so it shows filters that are added later. */
  @SuppressWarnings("unchecked")
  static Collection<ObservationFilter> filtersOf(ObservationConfig config)
      throws ReflectiveOperationException {
    Method getter = ObservationConfig.class.getDeclaredMethod("getObservationFilters");
    getter.setAccessible(true);
    return (Collection<ObservationFilter>) getter.invoke(config);
  }

  /** A context of the same class, with tags and entries of its own. */
  static Observation.Context copyOf(Observation.Context context)
      throws ReflectiveOperationException {
    Observation.Context copy = BLANKS.newInstance(context.getClass());
    for (Field field : fieldsOf(context.getClass())) {
      Object value = field.get(context);
      if (field.getDeclaringClass() == Observation.Context.class) {
        if (value instanceof Map<?, ?> map && field.getType() == Map.class) {
          value = new ConcurrentHashMap<>(map);
        } else if (Modifier.isFinal(field.getModifiers())) {
          // It may hold the tags, and then a filter would change the live ones.
          throw new NoSuchFieldException("Cannot copy " + field);
        }
      }
      field.set(copy, value);
    }
    return copy;
  }

  private static List<Field> fieldsOf(Class<?> context) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> type = context; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          fields.add(field);
        }
      }
    }
    return fields;
  }
}
