package dev.rootcause.otel.internal.wiring;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.context.propagation.TextMapSetter;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps outgoing headers as they are without tracing, when our processor is all that makes a
 * provider create spans: the caller's context goes on unchanged, or else nothing does.
 */
final class InjectsAsBefore implements TextMapPropagator {
  private final TextMapPropagator delegate;
  private final AtomicReference<@Nullable SoleProcessorSampler> alone;

  InjectsAsBefore(
      TextMapPropagator delegate, AtomicReference<@Nullable SoleProcessorSampler> alone) {
    this.delegate = delegate;
    this.alone = alone;
  }

  @Override
  public <C> void inject(Context context, @Nullable C carrier, TextMapSetter<C> setter) {
    SoleProcessorSampler ours = alone.get();
    SpanContext caller =
        ours != null && ours.isStillSo()
            ? SpanTracker.callerOf(Span.fromContext(context), ours.processor)
            : null;
    delegate.inject(caller == null ? context : context.with(Span.wrap(caller)), carrier, setter);
  }

  @Override
  public <C> Context extract(Context context, @Nullable C carrier, TextMapGetter<C> getter) {
    return delegate.extract(context, carrier, getter);
  }

  @Override
  public Collection<String> fields() {
    return delegate.fields();
  }

  /** The SDK puts its propagators in a set, so that one which is named twice runs once. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InjectsAsBefore that && delegate.equals(that.delegate);
  }

  @Override
  public int hashCode() {
    return delegate.hashCode();
  }

  @Override
  public String toString() {
    return delegate.toString();
  }
}
