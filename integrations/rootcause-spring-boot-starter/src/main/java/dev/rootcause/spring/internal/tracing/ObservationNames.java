package dev.rootcause.spring.internal.tracing;

import dev.rootcause.otel.internal.door.SpanDoor;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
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
import org.springframework.scheduling.support.ScheduledTaskObservationContext;
import org.springframework.util.StringUtils;

/** Gives a running span its observation's name and tags, which Micrometer only sets at the stop. */
public final class ObservationNames implements ObservationHandler<Observation.Context> {
  /** Until an exchange or a task is over, these say that it succeeded, or that nothing is known. */
  private static final Set<String> PLACEHOLDERS = Set.of("status", "outcome", "exception");

  /** Afterwards, these repeat the exception that they would be printed under. */
  private static final Set<String> REPEATS = Set.of("outcome", "exception");

  private final FilterPreview filters;

  public ObservationNames(ObservationRegistry registry) {
    this.filters = new FilterPreview(registry);
  }

  @Override
  public boolean supportsContext(Observation.Context context) {
    return true;
  }

  @Override
  public void onStart(Observation.Context context) {
    TracingContext tracing = context.get(TracingContext.class);
    io.micrometer.tracing.Span span = tracing == null ? null : tracing.getSpan();
    // The processor never saw a span that is not recorded, and a search in vain is the slowest.
    if (span != null && !span.isNoop()) {
      TraceContext ids = span.context();
      // The context holds the span, which must stay collectable if it is never stopped.
      WeakReference<Observation.Context> weak = new WeakReference<>(context);
      SpanDoor.describeRunning(
          ids.traceId(),
          ids.spanId(),
          tags -> describe(weak.get(), tags),
          hasPlaceholders(context) ? REPEATS : Set.of(),
          isServer(context) ? Routes.queryOf(context) : null);
    }
  }

  private static boolean isServer(Observation.Context context) {
    return context instanceof ReceiverContext<?>
        && context.getClass().getSimpleName().equals("ServerRequestObservationContext");
  }

  private static boolean hasPlaceholders(Observation.Context context) {
    return context instanceof ReceiverContext<?>
        || context instanceof SenderContext<?>
        || context instanceof ScheduledTaskObservationContext;
  }

  private @Nullable String describe(Observation.@Nullable Context live, Map<String, Object> tags) {
    if (live == null) {
      return null;
    }
    Observation.Context filtered = filters.of(live);
    if (filtered == null) {
      return live.getName();
    }
    for (KeyValue tag : filtered.getAllKeyValues()) {
      if (isKnown(live, tag.getKey())) {
        tags.put(tag.getKey(), tag.getValue());
      }
    }
    String name = filtered.getContextualName();
    if (name == null) {
      name = nameToBe(live, tags);
    }
    return name != null ? name : filtered.getName();
  }

  /** A tag that a filter adds is not: the filter may have read it from the wrong thread. */
  private static boolean isKnown(Observation.Context live, String key) {
    boolean placeholder =
        (hasPlaceholders(live) && PLACEHOLDERS.contains(key))
            || (live instanceof ReceiverContext<?> && key.equals("uri"));
    return !placeholder
        && (live.getLowCardinalityKeyValue(key) != null
            || live.getHighCardinalityKeyValue(key) != null);
  }

  /** The name that Spring's conventions will give, for the observations that it makes itself. */
  private static @Nullable String nameToBe(Observation.Context live, Map<String, Object> tags) {
    if (live instanceof ScheduledTaskObservationContext task) {
      String bean = StringUtils.uncapitalize(task.getTargetClass().getSimpleName());
      return "task " + bean + "." + task.getMethod().getName();
    }
    if (live instanceof ReceiverContext<?>
        && "http.server.requests".equals(live.getName())
        && tags.get("method") instanceof String method) {
      String route = Routes.of(live);
      return "http " + method.toLowerCase(Locale.ROOT) + (route == null ? "" : " " + route);
    }
    return null;
  }

  /** A class of its own, so that an application without spring-web never loads it. */
  private static final class Routes {
    static @Nullable String queryOf(Object context) {
      if (context
          instanceof
          org.springframework.http.server.reactive.observation.ServerRequestObservationContext
              reactive) {
        var request = reactive.getCarrier();
        return request == null ? null : request.getURI().getRawQuery();
      }
      var request =
          context instanceof ServerRequestObservationContext servlet ? servlet.getCarrier() : null;
      return request == null ? null : request.getQueryString();
    }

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
