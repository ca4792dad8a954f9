package dev.rootcause.otel;

import dev.rootcause.otel.internal.sdkaccess.UnsampledExport;
import dev.rootcause.otel.internal.wiring.SpanTracker;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;

/**
 * Remembers each span's parent, which the SDK does not, and the span where each recorded exception
 * was thrown. It exports nothing and changes no span.
 *
 * <pre>{@code
 * SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
 * }</pre>
 *
 * <p>Add one to each tracer provider. Autoconfiguration, the agent extension and the Spring Boot
 * starter add it for you, and a second one on the same provider does no harm.
 */
public final class RootcauseSpanProcessor implements SpanProcessor {
  private boolean sawUnsampled;

  private RootcauseSpanProcessor() {}

  /** Creates the processor. */
  public static RootcauseSpanProcessor create() {
    SpanTracker.publish();
    return new RootcauseSpanProcessor();
  }

  @Override
  public void onStart(Context parentContext, ReadWriteSpan span) {
    SpanTracker.started(span, parentContext, this);
    if (!sawUnsampled && !span.getSpanContext().isSampled()) {
      sawUnsampled = true;
      if (RecordingSampler.isInUse) {
        UnsampledExport.warnIfExported(span);
      }
    }
  }

  @Override
  public boolean isStartRequired() {
    return true;
  }

  @Override
  public void onEnd(ReadableSpan span) {
    SpanTracker.ended(span);
  }

  @Override
  public boolean isEndRequired() {
    return true;
  }

  @Override
  public CompletableResultCode shutdown() {
    SpanTracker.shutDown(this);
    return CompletableResultCode.ofSuccess();
  }

  @Override
  public String toString() {
    return "RootcauseSpanProcessor";
  }
}
