package dev.rootcause.otel.internal.sdkaccess;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.SpanProcessor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The private fields of the SDK's span. Each is null if this SDK is built otherwise, or closed. The
 * JIT turns a constant handle into a plain access, which matters because every span comes here.
 */
public final class SdkSpanFields {
  private static final MethodType GETTER = MethodType.methodType(Object.class, Object.class);
  private static final MethodType SETTER =
      MethodType.methodType(void.class, Object.class, Object.class);

  static final @Nullable Field RESOLVER_FIELD = find("exceptionAttributeResolver", Object.class);
  static final @Nullable Field EVENTS_FIELD = find("events", List.class);
  static final @Nullable MethodHandle RESOLVER = handle(RESOLVER_FIELD, false);
  static final @Nullable MethodHandle EVENTS = handle(EVENTS_FIELD, false);
  static final @Nullable MethodHandle LOCK = handle(find("lock", Object.class), false);
  static final @Nullable MethodHandle ATTRIBUTES =
      handle(find("attributes", Attributes.class), false);
  private static final @Nullable MethodHandle PROCESSOR =
      handle(find("spanProcessor", SpanProcessor.class), false);
  private static final @Nullable MethodHandle LIMITS =
      handle(find("spanLimits", SpanLimits.class), false);

  private SdkSpanFields() {}

  /** All the processors of the span's provider, as one. */
  public static @Nullable Object processorOf(ReadableSpan span) {
    return read(PROCESSOR, span);
  }

  public static @Nullable SpanLimits limitsOf(ReadableSpan span) {
    return (SpanLimits) read(LIMITS, span);
  }

  static @Nullable Object read(@Nullable MethodHandle getter, ReadableSpan span) {
    try {
      return getter == null ? null : (Object) getter.invokeExact((Object) span);
    } catch (Throwable notTheSdksSpan) {
      return null;
    }
  }

  static @Nullable MethodHandle handle(@Nullable Field field, boolean writes) {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      return field == null
          ? null
          : writes
              ? lookup.unreflectSetter(field).asType(SETTER)
              : lookup.unreflectGetter(field).asType(GETTER);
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
