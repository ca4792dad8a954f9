package dev.rootcause.otel.internal.host;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.SpanProcessor;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The private fields of the SDK's span. Each is null if this SDK is built otherwise, or closed. */
public final class SdkSpanFields {
  static final @Nullable Field LOCK = find("lock", Object.class);
  static final @Nullable Field ATTRIBUTES = find("attributes", Attributes.class);
  static final @Nullable Field EVENTS = find("events", List.class);
  static final @Nullable Field RESOLVER = find("exceptionAttributeResolver", Object.class);
  private static final @Nullable Field PROCESSOR = find("spanProcessor", SpanProcessor.class);
  private static final @Nullable Field LIMITS = find("spanLimits", SpanLimits.class);

  private SdkSpanFields() {}

  /** All the processors of the span's provider, as one. */
  public static @Nullable Object processorOf(ReadableSpan span) {
    return read(PROCESSOR, span);
  }

  public static @Nullable SpanLimits limitsOf(ReadableSpan span) {
    return (SpanLimits) read(LIMITS, span);
  }

  static @Nullable Object read(@Nullable Field field, ReadableSpan span) {
    try {
      return field == null ? null : field.get(span);
    } catch (IllegalAccessException | RuntimeException e) {
      return null;
    }
  }

  private static @Nullable Field find(String name, Class<?> type) {
    try {
      ClassLoader sdk = ReadableSpan.class.getClassLoader();
      Field field =
          Class.forName(ReadableSpan.class.getPackageName() + ".SdkSpan", false, sdk)
              .getDeclaredField(name);
      return type.isAssignableFrom(field.getType()) && field.trySetAccessible() ? field : null;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return null;
    }
  }
}
