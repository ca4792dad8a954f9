package dev.rootcause.otel;

import io.opentelemetry.common.ComponentLoader;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.autoconfigure.spi.traces.ConfigurableSpanExporterProvider;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Gives autoconfiguration one span exporter, named {@code memory}, and can hide our jar from it.
 */
record Components(SpanExporter exporter, boolean withUs)
    implements ComponentLoader, ConfigurableSpanExporterProvider {
  @Override
  public <T> Iterable<T> load(Class<T> type) {
    if (type == ConfigurableSpanExporterProvider.class) {
      return List.of(type.cast(this));
    }
    return type == AutoConfigurationCustomizerProvider.class && !withUs
        ? List.of()
        : ServiceLoader.load(type);
  }

  @Override
  public SpanExporter createExporter(ConfigProperties config) {
    return exporter;
  }

  @Override
  public String getName() {
    return "memory";
  }
}
