package dev.rootcause.otel;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.sdk.trace.samplers.Sampler;

/**
 * Gives unsampled requests a span trace too, by recording in memory the spans that a sampler would
 * drop. They stay unsampled: nothing more is exported, and other services see the same sampled bit
 * and trace state.
 *
 * <pre>{@code
 * builder.setSampler(RootcauseSampler.wrap(Sampler.parentBased(Sampler.traceIdRatioBased(0.01))));
 * }</pre>
 *
 * <p>Every span processor then sees every span. The SDK's exporting processors skip unsampled ones;
 * a processor of your own must check {@link SpanContext#isSampled} if it should too. Do not wrap
 * the sampler if an exporting processor is set to include unsampled spans.
 */
public final class RootcauseSampler {
  private RootcauseSampler() {}

  /** Wraps the outermost sampler. Wrapping twice is the same as wrapping once. */
  public static Sampler wrap(Sampler sampler) {
    requireNonNull(sampler, "sampler");
    RecordingSampler.isInUse = true;
    return sampler instanceof RecordingSampler ? sampler : new RecordingSampler(sampler);
  }
}
