package dev.rootcause.otel.internal.sdk;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.context.propagation.TextMapSetter;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Keeps outgoing headers as they are without tracing, when our processor is all that makes a
 * provider create spans: the caller's context goes on unchanged, or else nothing does.
 */
final class InjectsAsBefore implements TextMapPropagator {
  private final TextMapPropagator delegate;
  private final AtomicBoolean alone;

  InjectsAsBefore(TextMapPropagator delegate, AtomicBoolean alone) {
    this.delegate = delegate;
    this.alone = alone;
  }

  @Override
  public <C> void inject(Context context, @Nullable C carrier, TextMapSetter<C> setter) {
    SpanContext caller = alone.get() ? SpanTracker.callerOf(Span.fromContext(context)) : null;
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

  @Override
  public String toString() {
    return delegate.toString();
  }
}
