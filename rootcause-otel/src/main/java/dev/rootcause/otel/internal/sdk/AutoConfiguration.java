package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import java.util.List;
import java.util.Locale;

/** Adds the processor and the sampler under the SDK's autoconfiguration, and so under the agent. */
public final class AutoConfiguration implements AutoConfigurationCustomizerProvider {
  public AutoConfiguration() {}

  @Override
  public void customize(AutoConfigurationCustomizer sdk) {
    SpanTracker.publish();
    sdk.addTracerProviderCustomizer(
        (builder, config) ->
            isOn(config, "rootcause.processor")
                ? builder.addSpanProcessor(RootcauseSpanProcessor.create())
                : builder);
    sdk.addSamplerCustomizer(
        (sampler, config) ->
            isOn(config, "rootcause.sampler") ? RootcauseSampler.wrap(sampler) : sampler);
  }

  /** Last, so that no other sampler wraps ours and drops what it would record. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }

  /** Reads as core's {@code Settings.isOn} does, which the agent's class loader cannot reach. */
  private static boolean isOn(ConfigProperties config, String property) {
    String word = config.getString(property, "").replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    if (!List.of("", "on", "true", "off", "false").contains(word)) {
      java.util.logging.Logger.getLogger("dev.rootcause")
          .warning("Unknown word \"" + word + "\" in " + property + ". Known words: on, off");
    }
    return !word.equals("off") && !word.equals("false");
  }
}
