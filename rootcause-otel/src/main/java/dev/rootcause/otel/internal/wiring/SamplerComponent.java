package dev.rootcause.otel.internal.wiring;

import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.internal.sdkaccess.SdkLog;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;

/**
 * The sampler named {@code rootcause} in an {@code otel.config.file}. It wraps the sampler under
 * {@code root}, or else a parent-based one with a {@code ratio} for roots.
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
    DeclarativeConfigProperties root = config.getStructured("root");
    for (String key : config.getPropertyKeys()) {
      if (!key.equals(root == null ? "ratio" : "root")) {
        SdkLog.warn(
            "The rootcause sampler ignores \"" + key + "\". It takes either root or ratio.");
      }
    }
    Double ratio = config.getDouble("ratio");
    return RootcauseSampler.wrap(
        root != null
            ? nested(root)
            : Sampler.parentBased(Sampler.traceIdRatioBased(ratio == null ? 1 : ratio)));
  }

  /** By name, because the class that builds samplers is not stable, and has moved. */
  private static Sampler nested(DeclarativeConfigProperties root) {
    Throwable failure = null;
    for (String home :
        List.of("autoconfigure.declarativeconfig", "extension.incubator.fileconfig")) {
      try {
        return (Sampler)
            Class.forName(
                    "io.opentelemetry.sdk." + home + ".DeclarativeConfiguration",
                    true,
                    root.getClass().getClassLoader())
                .getMethod("createSampler", DeclarativeConfigProperties.class)
                .invoke(null, root);
      } catch (ReflectiveOperationException e) {
        failure = e.getCause() != null ? e.getCause() : failure;
      }
    }
    throw new IllegalArgumentException(
        "The rootcause sampler cannot build its \"root\". Use the SDK's always_record sampler.",
        failure);
  }
}
