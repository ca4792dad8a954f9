package dev.rootcause.otel;

import static java.util.Objects.requireNonNullElse;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Turns a delegate's {@code DROP} into {@code RECORD_ONLY}, and keeps all else that it decided. */
final class RecordingSampler implements Sampler, Closeable {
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

  /** On an older SDK only some samplers can be closed, but a container may close this one. */
  @Override
  public void close() {
    Object any = delegate;
    try {
      if (any instanceof Closeable closeable) {
        closeable.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

    /** The SDK never asks a dropped span's result for these, so it may have none. */
    @Override
    public Attributes getAttributes() {
      try {
        return requireNonNullElse(dropped.getAttributes(), Attributes.empty());
      } catch (Throwable e) {
        return Attributes.empty();
      }
    }

    @Override
    public TraceState getUpdatedTraceState(TraceState parentTraceState) {
      return dropped.getUpdatedTraceState(parentTraceState);
    }
  }
}
