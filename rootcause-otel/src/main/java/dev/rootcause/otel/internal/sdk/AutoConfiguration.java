package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.FailureSpanProcessor;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.TracerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;

/** Adds the processor and the sampler under the SDK's autoconfiguration, and so under the agent. */
public final class AutoConfiguration implements AutoConfigurationCustomizerProvider {
  public AutoConfiguration() {}

  @Override
  public void customize(AutoConfigurationCustomizer sdk) {
    SpanTracker.publish();
    AtomicBoolean alone = new AtomicBoolean();
    sdk.addTracerProviderCustomizer((builder, config) -> addTo(builder, config, alone));
    sdk.addSpanProcessorCustomizer(
        (processor, config) ->
            isOn(config, "rootcause.export-failures", "off")
                ? FailureSpanProcessor.wrap(processor, config::getString)
                : processor);
    sdk.addPropagatorCustomizer((propagator, config) -> new InjectsAsBefore(propagator, alone));
  }

  private static SdkTracerProviderBuilder addTo(
      SdkTracerProviderBuilder builder, ConfigProperties config, AtomicBoolean alone) {
    // A builder cannot be read. This provider starts nothing, and closing it would close its parts.
    SdkTracerProvider without = builder.build();
    Sampler sampler = without.getSampler();
    if (isOn(config, "rootcause.processor", "on")) {
      builder.addSpanProcessor(RootcauseSpanProcessor.create());
      alone.set(without.get("").getClass() == TracerProvider.noop().get("").getClass());
    }
    if (alone.get()) {
      sampler = Sampler.parentBased(Sampler.alwaysOff());
    }
    if (!isOn(config, "rootcause.sampler", "on")) {
      return builder.setSampler(sampler);
    }
    if (Unsampled.areExportedBy(without)) {
      Unsampled.warn(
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

  /** Reads as core's {@code Settings.isOn} does, which the agent's class loader cannot reach. */
  private static boolean isOn(ConfigProperties config, String property, String initial) {
    String word = config.getString(property, "").replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    if (!List.of("", "on", "true", "off", "false").contains(word)) {
      Unsampled.warn("Unknown word \"" + word + "\" in " + property + ". Known words: on, off");
    }
    return initial.equals("on")
        ? !word.equals("off") && !word.equals("false")
        : word.equals("on") || word.equals("true");
  }
}
