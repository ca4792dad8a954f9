package dev.rootcause.agent.internal.extension;

import dev.rootcause.otel.internal.door.SpanDoor;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.context.Context;
import io.opentelemetry.instrumentation.api.incubator.instrumenter.InstrumenterCustomizer;
import io.opentelemetry.instrumentation.api.incubator.instrumenter.InstrumenterCustomizerProvider;
import io.opentelemetry.instrumentation.api.instrumenter.AttributesExtractor;
import org.jspecify.annotations.Nullable;

/**
 * Learns the exception that each of the agent's spans ends with. Under the semantic conventions
 * that send exceptions as log records, no span event says it. It sets no attribute.
 */
public final class FailingSpans
    implements InstrumenterCustomizerProvider, AttributesExtractor<Object, Object> {
  public FailingSpans() {}

  @Override
  public void customize(InstrumenterCustomizer instrumenter) {
    instrumenter.addAttributesExtractor(this);
  }

  @Override
  public void onStart(AttributesBuilder attributes, Context parent, Object request) {}

  @Override
  public void onEnd(
      AttributesBuilder attributes,
      Context context,
      Object request,
      @Nullable Object response,
      @Nullable Throwable error) {
    if (error != null) {
      SpanContext ids = Span.fromContext(context).getSpanContext();
      SpanDoor.failing(ids.getTraceId(), ids.getSpanId(), error);
    }
  }
}
