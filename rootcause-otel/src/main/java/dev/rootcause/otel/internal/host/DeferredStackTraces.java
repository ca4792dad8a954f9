package dev.rootcause.otel.internal.host;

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
      return resolver != null && resolver.getType().isAssignableFrom(Events.class);
    } catch (LinkageError movedOrAbsent) {
      return false;
    }
  }

  /** Under the span's lock, because an earlier processor may have given it to another thread. */
  public static void useIn(ReadableSpan span) throws Throwable {
    Object lock = SdkSpanFields.read(SdkSpanFields.LOCK, span);
    SpanLimits limits = SdkSpanFields.limitsOf(span);
    if (lock == null || limits == null || SET_RESOLVER == null || SET_EVENTS == null) {
      return;
    }
    synchronized (lock) {
      Object resolver = SdkSpanFields.read(SdkSpanFields.RESOLVER, span);
      if (resolver != null && !(resolver instanceof Events)) {
        Object deferring =
            Events.around(resolver, limits, SdkSpanFields.read(SdkSpanFields.EVENTS, span));
        // The list first: it completes an event whichever resolver a thread has seen.
        SET_EVENTS.invokeExact((Object) span, deferring);
        SET_RESOLVER.invokeExact((Object) span, deferring);
      }
    }
  }

  /** The resolver that the span was made with, or null on an SDK without a known one. */
  static @Nullable Object resolverOf(ReadableSpan span) {
    Object resolver = FITS ? SdkSpanFields.read(SdkSpanFields.RESOLVER, span) : null;
    return resolver != null && resolver instanceof Events ours ? ours.real : resolver;
  }

  /** Both the span's resolver, which does nothing yet, and its list, which remembers that. */
  @SuppressWarnings("serial")
  private static final class Events extends ArrayList<EventData>
      implements ExceptionAttributeResolver {
    private final Object real;
    private final SpanLimits limits;

    private Events(Object real, SpanLimits limits) {
      this.real = real;
      this.limits = limits;
    }

    static Object around(Object resolver, SpanLimits limits, @Nullable Object earlier) {
      Events events = new Events(resolver, limits);
      if (earlier instanceof List<?> list) {
        events.addAll(list.stream().map(EventData.class::cast).toList());
      }
      return events;
    }

    @Override
    public void setExceptionAttributes(AttributeSetter setter, Throwable exception, int length) {}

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
