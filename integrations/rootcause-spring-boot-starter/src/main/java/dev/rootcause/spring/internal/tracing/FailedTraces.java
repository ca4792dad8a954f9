package dev.rootcause.spring.internal.tracing;

import dev.rootcause.otel.FailureSpanProcessor;
import dev.rootcause.spring.internal.settings.SpringSettings;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.env.Environment;

/**
 * Hands the spans of failed unsampled requests to the application's exporting processors. It stands
 * beside them, because a bean that was wrapped could no longer be injected by its class.
 */
public final class FailedTraces implements SpanProcessor {
  private final List<SpanProcessor> exporting;

  private FailedTraces(List<SpanProcessor> exporting) {
    this.exporting = exporting;
  }

  public static SpanProcessor create(
      Environment environment,
      ObjectProvider<BatchSpanProcessor> batch,
      ObjectProvider<SimpleSpanProcessor> simple) {
    return FailureSpanProcessor.wrap(
        new FailedTraces(Stream.<SpanProcessor>concat(batch.stream(), simple.stream()).toList()),
        new SpringSettings(environment)::get);
  }

  @Override
  public void onStart(Context parent, ReadWriteSpan span) {}

  @Override
  public boolean isStartRequired() {
    return false;
  }

  @Override
  public void onEnd(ReadableSpan span) {
    // By its class, because the span's limits may have left no room for our attribute.
    if (span.getClass().getName().startsWith(FailureSpanProcessor.class.getPackageName())) {
      exporting.forEach(processor -> processor.onEnd(span));
    }
  }

  @Override
  public boolean isEndRequired() {
    return true;
  }
}
