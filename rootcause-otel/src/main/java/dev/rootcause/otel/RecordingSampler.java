package dev.rootcause.otel;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.List;

/** Turns a delegate's {@code DROP} into {@code RECORD_ONLY}, and keeps all else that it decided. */
final class RecordingSampler implements Sampler {
  /** Whether any such sampler has been made, and so may be why a span is unsampled. */
  static volatile boolean isInUse;

  private final Sampler delegate;

  RecordingSampler(Sampler delegate) {
    this.delegate = delegate;
  }

  @Override
  public SamplingResult shouldSample(
      Context parentContext,
      String traceId,
      String name,
      SpanKind kind,
      Attributes attributes,
      List<LinkData> links) {
    SamplingResult result =
        delegate.shouldSample(parentContext, traceId, name, kind, attributes, links);
    return result.getDecision() == SamplingDecision.DROP ? new RecordOnly(result) : result;
  }

  @Override
  public String getDescription() {
    return "RootcauseSampler{" + delegate.getDescription() + "}";
  }

  @Override
  public CompletableResultCode shutdown() {
    return delegate.shutdown();
  }

  @Override
  public String toString() {
    return getDescription();
  }

  private record RecordOnly(SamplingResult dropped) implements SamplingResult {
    @Override
    public SamplingDecision getDecision() {
      return SamplingDecision.RECORD_ONLY;
    }

    @Override
    public Attributes getAttributes() {
      return dropped.getAttributes();
    }

    @Override
    public TraceState getUpdatedTraceState(TraceState parentTraceState) {
      return dropped.getUpdatedTraceState(parentTraceState);
    }
  }
}
