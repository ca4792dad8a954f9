package dev.rootcause.otel.internal.host;

import dev.rootcause.otel.internal.AttributeValues;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.Value;
import io.opentelemetry.sdk.trace.ReadableSpan;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Copies the SDK's attributes into JDK types. */
public final class AttributeReader implements BiConsumer<AttributeKey<?>, Object> {
  private static final @Nullable Field LOCK = SdkSpanFields.LOCK;
  private static final @Nullable Field ATTRIBUTES = SdkSpanFields.ATTRIBUTES;

  private final Object[] array;
  private int size;

  private AttributeReader(Attributes attributes) {
    array = new Object[2 * attributes.size()];
    attributes.forEach(this);
  }

  public static AttributeValues of(Attributes attributes) {
    return new AttributeReader(attributes).inJdkTypes();
  }

  public static AttributeValues ofRunning(ReadableSpan span) {
    AttributeValues pairs = readInPlace(span);
    return pairs != null ? pairs : of(span.getAttributes());
  }

  /**
   * Reads the SDK's own map under the SDK's own lock, or returns null if this SDK is built
   * otherwise. {@code getAttributes()} copies and sorts the map first, which is over half the cost
   * of a span trace.
   */
  static @Nullable AttributeValues readInPlace(ReadableSpan span) {
    if (LOCK == null || ATTRIBUTES == null || span.getClass() != LOCK.getDeclaringClass()) {
      return null;
    }
    try {
      AttributeReader pairs;
      synchronized (LOCK.get(span)) {
        Attributes attributes = (Attributes) ATTRIBUTES.get(span);
        if (attributes == null) {
          return null;
        }
        pairs = new AttributeReader(attributes);
      }
      return pairs.size == pairs.array.length ? pairs.inJdkTypes() : null;
    } catch (IllegalAccessException | RuntimeException e) {
      return null;
    }
  }

  @Override
  public void accept(AttributeKey<?> key, Object value) {
    array[size++] = key.getKey();
    array[size++] = value;
  }

  /** Not under the lock, because a list may be the application's own. */
  private AttributeValues inJdkTypes() {
    for (int i = 1; i < array.length; i += 2) {
      array[i] = inJdkType(array[i]);
    }
    return new AttributeValues(array);
  }

  /** An estimate from above of the heap that they hold. */
  public static long bytesOf(Attributes attributes) {
    long[] bytes = {0};
    attributes.forEach(
        (key, value) -> bytes[0] += AttributeValues.bytesOf(key.getKey(), inJdkType(value)));
    return bytes[0];
  }

  private static Object inJdkType(Object value) {
    if (value instanceof String
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof Double) {
      return value;
    }
    try {
      if (value instanceof List<?> list) {
        return Collections.unmodifiableList(new ArrayList<>(list));
      }
      return value instanceof Value<?> any ? any.asString() : String.valueOf(value);
    } catch (Throwable usersOwnType) {
      return "[unreadable]";
    }
  }
}
