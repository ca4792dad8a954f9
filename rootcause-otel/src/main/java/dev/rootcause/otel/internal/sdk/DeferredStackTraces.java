package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.sdk.common.internal.ExceptionAttributeResolver;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.ExceptionEventData;
import java.lang.reflect.Field;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Makes an unsampled span print a recorded exception only if somebody reads the event. The SDK
 * prints at each {@code recordException}, which is most of the cost of a failing request.
 */
final class DeferredStackTraces {
  /** From Java 26, writing to a final field brings a warning. */
  private static final boolean WORKS = Runtime.version().feature() < 26 && fitsThisSdk();

  private DeferredStackTraces() {}

  private static boolean fitsThisSdk() {
    try {
      Field resolver = SdkSpanFields.RESOLVER;
      return resolver != null
          && SdkSpanFields.EVENTS != null
          && resolver.getType().isAssignableFrom(Events.class);
    } catch (LinkageError movedOrAbsent) {
      return false;
    }
  }

  /** To be called as the span starts, before any other thread has it. */
  static void useIn(ReadableSpan span) throws IllegalAccessException {
    Field resolver = SdkSpanFields.RESOLVER;
    Field events = SdkSpanFields.EVENTS;
    if (WORKS
        && resolver != null
        && events != null
        && span.getClass() == events.getDeclaringClass()
        && events.get(span) == null) {
      Object deferring = Events.around(resolver.get(span));
      events.set(span, deferring);
      resolver.set(span, deferring);
    }
  }

  /** Both the span's resolver, which does nothing yet, and its list, which remembers that. */
  @SuppressWarnings("serial")
  private static final class Events extends ArrayList<EventData>
      implements ExceptionAttributeResolver {
    private final ExceptionAttributeResolver real;
    private volatile int maxLength;

    private Events(ExceptionAttributeResolver real) {
      this.real = real;
    }

    static Object around(Object resolver) {
      return new Events((ExceptionAttributeResolver) resolver);
    }

    @Override
    public void setExceptionAttributes(AttributeSetter setter, Throwable exception, int maxLength) {
      this.maxLength = maxLength;
    }

    @Override
    public boolean add(EventData event) {
      return super.add(
          event instanceof ExceptionEventData bare ? new Event(bare, real, maxLength) : event);
    }
  }

  private static final class Event implements ExceptionEventData {
    private final ExceptionEventData bare;
    private final ExceptionAttributeResolver resolver;
    private final int maxLength;
    private volatile @Nullable Attributes whole;

    Event(ExceptionEventData bare, ExceptionAttributeResolver resolver, int maxLength) {
      this.bare = bare;
      this.resolver = resolver;
      this.maxLength = maxLength;
    }

    @Override
    public Attributes getAttributes() {
      Attributes known = whole;
      if (known == null) {
        AttributesBuilder all = Attributes.builder();
        try {
          resolver.setExceptionAttributes(new Setter(all, maxLength), getException(), maxLength);
        } catch (RuntimeException e) {
          // The exception's accessors may throw, and this may be the exporter's thread.
        }
        whole = known = all.putAll(bare.getAttributes()).build();
      }
      return known;
    }

    @Override
    public int getTotalAttributeCount() {
      return getAttributes().size() + bare.getDroppedAttributesCount();
    }

    @Override
    public Throwable getException() {
      return bare.getException();
    }

    @Override
    public String getName() {
      return bare.getName();
    }

    @Override
    public long getEpochNanos() {
      return bare.getEpochNanos();
    }

    @Override
    public String toString() {
      return ExceptionEventData.create(
              getEpochNanos(), getException(), getAttributes(), getTotalAttributeCount())
          .toString();
    }
  }

  private record Setter(AttributesBuilder all, int maxLength)
      implements ExceptionAttributeResolver.AttributeSetter {
    @Override
    public <T> void setAttribute(AttributeKey<T> key, @Nullable T value) {
      if (value instanceof String text) {
        all.put(key.getKey(), text.substring(0, Math.min(text.length(), maxLength)));
      } else if (value != null) {
        all.put(key, value);
      }
    }
  }
}
