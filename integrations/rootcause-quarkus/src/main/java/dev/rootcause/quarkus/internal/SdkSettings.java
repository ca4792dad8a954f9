package dev.rootcause.quarkus.internal;

import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdkBuilder;
import io.quarkus.opentelemetry.runtime.AutoConfiguredOpenTelemetrySdkBuilderCustomizer;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Passes our settings on to the SDK's autoconfiguration, which adds the processor and sampler. */
@Singleton
public class SdkSettings implements AutoConfiguredOpenTelemetrySdkBuilderCustomizer {
  public SdkSettings() {}

  @Override
  public void customize(AutoConfiguredOpenTelemetrySdkBuilder builder) {
    Map<String, String> settings = new HashMap<>();
    for (String name :
        List.of(
            "processor",
            "sampler",
            "export-failures",
            "export-rate",
            "export-rate-per-fingerprint")) {
      List<String> items = new QuarkusSettings().list("rootcause." + name);
      if (!items.isEmpty()) {
        settings.put("rootcause." + name, String.join(",", items));
      }
    }
    builder.addPropertiesSupplier(() -> settings);
  }
}
