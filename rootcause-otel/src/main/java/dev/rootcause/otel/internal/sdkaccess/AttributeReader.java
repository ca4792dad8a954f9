package dev.rootcause.otel.internal.sdkaccess;

import dev.rootcause.otel.internal.AttributeValues;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.Value;
import io.opentelemetry.sdk.trace.ReadableSpan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Copies the SDK's attributes into JDK types. */
public final class AttributeReader implements BiConsumer<AttributeKey<?>, Object> {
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
    Object lock = SdkSpanFields.read(SdkSpanFields.LOCK, span);
    if (lock == null) {
      return null;
    }
    try {
      AttributeReader pairs;
      synchronized (lock) {
        Attributes attributes = (Attributes) SdkSpanFields.read(SdkSpanFields.ATTRIBUTES, span);
        if (attributes == null) {
          return null;
        }
        pairs = new AttributeReader(attributes);
      }
      return pairs.size == pairs.array.length ? pairs.inJdkTypes() : null;
    } catch (RuntimeException e) {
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
