package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.RootcauseSampler;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;

/**
 * The sampler named {@code rootcause} in an {@code otel.config.file}: parent-based, with a {@code
 * ratio} for roots. The SDK gives a component no stable way to build a nested sampler.
 */
public final class SamplerComponent implements ComponentProvider {
  public SamplerComponent() {}

  @Override
  public Class<Sampler> getType() {
    return Sampler.class;
  }

  @Override
  public String getName() {
    return "rootcause";
  }

  @Override
  public Sampler create(DeclarativeConfigProperties config) {
    Double ratio = config.getDouble("ratio");
    return RootcauseSampler.wrap(
        Sampler.parentBased(Sampler.traceIdRatioBased(ratio == null ? 1 : ratio)));
  }
}
