package dev.rootcause.otel.internal.wiring;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sampler of a provider that had no processor before ours, and so made no spans. While ours is
 * the only one, the application's sampler is not asked, and no new trace counts as sampled.
 */
final class SoleProcessorSampler implements Sampler {
  private static final Sampler AS_THE_CALLER = Sampler.parentBased(Sampler.alwaysOff());

  final SpanProcessor processor;

  private final SdkTracerProviderBuilder builder;
  private final Sampler configured;
  private volatile @Nullable Boolean stillSo;

  SoleProcessorSampler(
      SdkTracerProviderBuilder builder, SpanProcessor processor, Sampler configured) {
    this.builder = builder;
    this.processor = processor;
    this.configured = configured;
  }

  /** Settled at the first span, because a later customizer may have added a processor. */
  boolean isStillSo() {
    Boolean known = stillSo;
    if (known == null) {
      try {
        known = !builder.build().toString().contains("MultiSpanProcessor");
      } catch (Throwable fromAnotherProcessor) {
        known = false;
      }
      stillSo = known;
    }
    return known;
  }

  @Override
  public SamplingResult shouldSample(
      Context parent,
      String traceId,
      String name,
      SpanKind kind,
      Attributes attributes,
      List<LinkData> links) {
    return (isStillSo() ? AS_THE_CALLER : configured)
        .shouldSample(parent, traceId, name, kind, attributes, links);
  }

  @Override
  public String getDescription() {
    return configured.getDescription();
  }

  @Override
  public CompletableResultCode shutdown() {
    return configured.shutdown();
  }

  @Override
  public void close() {
    configured.close();
  }

  @Override
  public String toString() {
    return getDescription();
  }
}
