package dev.rootcause.otel.internal.sdkaccess;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.sdk.common.internal.ExceptionAttributeResolver;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.ExceptionEventData;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes an unsampled span print a recorded exception only if somebody reads the event. The SDK
 * prints at each {@code recordException}, which is most of the cost of a failing request.
 */
public final class DeferredStackTraces {
  private static final boolean FITS = fitsThisSdk();

  /** From Java 26, writing to a final field brings a warning. */
  private static final boolean WORKS = FITS && Runtime.version().feature() < 26;

  private static final @Nullable MethodHandle SET_RESOLVER =
      WORKS ? SdkSpanFields.handle(SdkSpanFields.RESOLVER_FIELD, true) : null;
  private static final @Nullable MethodHandle SET_EVENTS =
      WORKS ? SdkSpanFields.handle(SdkSpanFields.EVENTS_FIELD, true) : null;

  private DeferredStackTraces() {}

  private static boolean fitsThisSdk() {
    try {
      Field resolver = SdkSpanFields.RESOLVER_FIELD;
      return resolver != null && resolver.getType().isAssignableFrom(Deferring.class);
    } catch (LinkageError movedOrAbsent) {
      return false;
    }
  }

  /** Every span comes here, so all else waits until one records an exception. */
  public static void useIn(ReadableSpan span) throws Throwable {
    if (SET_RESOLVER != null && SET_EVENTS != null) {
      Object resolver = SdkSpanFields.read(SdkSpanFields.RESOLVER, span);
      if (resolver != null && !(resolver instanceof Deferring)) {
        SET_RESOLVER.invokeExact((Object) span, (Object) new Deferring(span, resolver));
      }
    }
  }

  /** The resolver that the span was made with, or null on an SDK without a known one. */
  static @Nullable Object resolverOf(ReadableSpan span) {
    Object resolver = FITS ? SdkSpanFields.read(SdkSpanFields.RESOLVER, span) : null;
    return resolver != null && resolver instanceof Deferring ours ? ours.real : resolver;
  }

  /** Resolves nothing yet, and gives the span a list that completes the event on demand. */
  private static final class Deferring implements ExceptionAttributeResolver {
    private final ReadableSpan span;
    private final Object real;

    Deferring(ReadableSpan span, Object real) {
      this.span = span;
      this.real = real;
    }

    @Override
    public void setExceptionAttributes(AttributeSetter setter, Throwable exception, int length) {
      if (!replaceList()) {
        ((ExceptionAttributeResolver) real).setExceptionAttributes(setter, exception, length);
      }
    }

    private boolean replaceList() {
      try {
        synchronized (requireNonNull(SdkSpanFields.read(SdkSpanFields.LOCK, span))) {
          Object earlier = SdkSpanFields.read(SdkSpanFields.EVENTS, span);
          if (!(earlier instanceof Events)) {
            Object events = new Events(real, requireNonNull(SdkSpanFields.limitsOf(span)), earlier);
            requireNonNull(SET_EVENTS).invokeExact((Object) span, events);
          }
        }
        return true;
      } catch (Throwable builtOtherwiseOrOutOfStack) {
        return false;
      }
    }
  }

  @SuppressWarnings("serial")
  private static final class Events extends ArrayList<EventData> {
    private final Object real;
    private final SpanLimits limits;

    Events(Object real, SpanLimits limits, @Nullable Object earlier) {
      super(1);
      this.real = real;
      this.limits = limits;
      if (earlier instanceof List<?> list) {
        for (Object event : list) {
          super.add((EventData) event);
        }
      }
    }

    @Override
    public boolean add(EventData event) {
      return super.add(
          event instanceof ExceptionEventData bare ? new Event(bare, real, limits) : event);
    }
  }

  private static final class Event implements ExceptionEventData {
    private final ExceptionEventData bare;
    private final Object resolver;
    private final SpanLimits limits;
    private volatile @Nullable EventData whole;

    Event(ExceptionEventData bare, Object resolver, SpanLimits limits) {
      this.bare = bare;
      this.resolver = resolver;
      this.limits = limits;
    }

    /** The SDK holds an exception's event to the span's count of attributes, not to an event's. */
    private EventData whole() {
      EventData known = whole;
      if (known == null) {
        int length = limits.getMaxAttributeValueLength();
        Map<AttributeKey<?>, Object> all = ExceptionAttributes.of(resolver, getException(), length);
        int total = all.size() + bare.getTotalAttributeCount();
        bare.getAttributes().forEach(all::put);
        Attributes kept =
            ExceptionAttributes.within(all, limits.getMaxNumberOfAttributes(), length);
        whole = known = ExceptionEventData.create(getEpochNanos(), getException(), kept, total);
      }
      return known;
    }

    @Override
    public Attributes getAttributes() {
      return whole().getAttributes();
    }

    @Override
    public int getTotalAttributeCount() {
      return whole().getTotalAttributeCount();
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
      return whole().toString();
    }
  }
}
