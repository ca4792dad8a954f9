package dev.rootcause.spring;

import dev.rootcause.otel.internal.sdk.SpanTracker;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.transport.ReceiverContext;
import io.micrometer.observation.transport.SenderContext;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.handler.TracingObservationHandler.TracingContext;
import java.lang.ref.WeakReference;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.observation.ServerRequestObservationContext;

/** Gives a running span its observation's name and tags, which Micrometer only sets at the stop. */
final class ObservationNames implements ObservationHandler<Observation.Context> {
  /** Until an exchange is over, these tags say that it succeeded, or that nothing is known. */
  private static final Set<String> PLACEHOLDERS = Set.of("status", "outcome", "exception");

  @Override
  public boolean supportsContext(Observation.Context context) {
    return true;
  }

  @Override
  public void onStart(Observation.Context context) {
    TracingContext tracing = context.get(TracingContext.class);
    io.micrometer.tracing.Span span = tracing == null ? null : tracing.getSpan();
    if (span != null) {
      TraceContext ids = span.context();
      // The context holds the span, which must stay collectable if it is never stopped.
      WeakReference<Observation.Context> weak = new WeakReference<>(context);
      SpanTracker.describe(ids.traceId(), ids.spanId(), tags -> describe(weak.get(), tags));
    }
  }

  /** In case this handler runs before the one that starts the span. */
  @Override
  public void onScopeOpened(Observation.Context context) {
    onStart(context);
  }

  private static @Nullable String describe(
      Observation.@Nullable Context context, Map<String, Object> tags) {
    if (context == null) {
      return null;
    }
    boolean receives = context instanceof ReceiverContext<?>;
    boolean exchange = receives || context instanceof SenderContext<?>;
    for (KeyValue tag : context.getAllKeyValues()) {
      String key = tag.getKey();
      if (!(exchange && PLACEHOLDERS.contains(key)) && !(receives && key.equals("uri"))) {
        tags.put(key, tag.getValue());
      }
    }
    if (context.getContextualName() != null) {
      return context.getContextualName();
    }
    if (receives
        && "http.server.requests".equals(context.getName())
        && tags.get("method") instanceof String method) {
      String route = Routes.of(context);
      return "http " + method.toLowerCase(Locale.ROOT) + (route == null ? "" : " " + route);
    }
    return context.getName();
  }

  /** A class of its own, so that an application without spring-web never loads it. */
  private static final class Routes {
    static @Nullable String of(Object context) {
      if (context
          instanceof
          org.springframework.http.server.reactive.observation.ServerRequestObservationContext
              reactive) {
        return reactive.getPathPattern();
      }
      return context instanceof ServerRequestObservationContext servlet
          ? servlet.getPathPattern()
          : null;
    }
  }
}
