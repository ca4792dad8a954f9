package shop;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

final class OtelTracing implements Tracing {
  private final Tracer tracer;

  OtelTracing(Tracer tracer) {
    this.tracer = tracer;
  }

  @Override
  @SuppressWarnings("MustBeClosedChecker")
  public Open start(String name, Map<String, Object> attributes, boolean sampled) {
    SpanBuilder builder = tracer.spanBuilder(name);
    new TreeMap<>(attributes)
        .forEach(
            (key, value) -> {
              if (value instanceof Integer number) {
                builder.setAttribute(key, number);
              } else {
                builder.setAttribute(key, value.toString());
              }
            });
    if (sampled) {
      String trace = UUID.randomUUID().toString().replace("-", "");
      SpanContext caller =
          SpanContext.createFromRemoteParent(
              trace, trace.substring(16), TraceFlags.getSampled(), TraceState.getDefault());
      builder.setParent(Context.root().with(Span.wrap(caller)));
    }
    Span span = builder.startSpan();
    Scope scope = span.makeCurrent();
    return new Open() {
      @Override
      public void record(Throwable failure) {
        span.setStatus(StatusCode.ERROR).recordException(failure);
      }

      @Override
      public String traceId() {
        return span.getSpanContext().getTraceId();
      }

      @Override
      public void close() {
        scope.close();
        span.end();
      }
    };
  }
}
