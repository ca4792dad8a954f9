package dev.rootcause.otel.internal.wiring;

import dev.rootcause.otel.FailureSpanProcessor;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.internal.sdkaccess.SdkLog;
import dev.rootcause.otel.internal.sdkaccess.SdkSwitches;
import dev.rootcause.otel.internal.sdkaccess.UnsampledExport;
import io.opentelemetry.api.trace.TracerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Adds the processor and the sampler under the SDK's autoconfiguration, and so under the agent. */
public final class AutoConfiguration implements AutoConfigurationCustomizerProvider {
  public AutoConfiguration() {}

  @Override
  public void customize(AutoConfigurationCustomizer sdk) {
    SpanTracker.publish();
    AtomicReference<@Nullable SoleProcessorSampler> alone = new AtomicReference<>();
    sdk.addTracerProviderCustomizer((builder, config) -> addTo(builder, config, alone));
    sdk.addSpanProcessorCustomizer(
        (processor, config) ->
            SdkSwitches.exportsFailures(config::getString)
                ? FailureSpanProcessor.wrap(processor, config::getString)
                : processor);
    sdk.addPropagatorCustomizer((propagator, config) -> new InjectsAsBefore(propagator, alone));
  }

  private static SdkTracerProviderBuilder addTo(
      SdkTracerProviderBuilder builder,
      ConfigProperties config,
      AtomicReference<@Nullable SoleProcessorSampler> alone) {
    // A builder cannot be read. This provider starts nothing, and closing it would close its parts.
    SdkTracerProvider without = builder.build();
    Sampler sampler = without.getSampler();
    if (SdkSwitches.isOn(config::getString, "rootcause.processor", true)) {
      SpanProcessor ours = RootcauseSpanProcessor.create();
      builder.addSpanProcessor(ours);
      if (without.get("").getClass() == TracerProvider.noop().get("").getClass()) {
        SoleProcessorSampler sole = new SoleProcessorSampler(builder, ours, sampler);
        alone.set(sole);
        sampler = sole;
      }
    }
    if (!SdkSwitches.isOn(config::getString, "rootcause.sampler", true)) {
      return builder.setSampler(sampler);
    }
    if (UnsampledExport.areExportedBy(without)) {
      SdkLog.warn(
          "An exporting processor includes unsampled spans, so Rootcause does not record them: unsampled requests have no span traces.");
      return builder;
    }
    return builder.setSampler(RootcauseSampler.wrap(sampler));
  }

  /** Last, so that no other sampler wraps ours and drops what it would record. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }
}
