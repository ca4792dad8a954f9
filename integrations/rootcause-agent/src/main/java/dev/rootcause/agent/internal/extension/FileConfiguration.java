package dev.rootcause.agent.internal.extension;

import dev.rootcause.otel.internal.door.SpanDoor;
import dev.rootcause.spi.Settings;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.DeclarativeConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.DeclarativeConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.AlwaysRecordSamplerModel;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.LogRecordProcessorModel;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.LoggerProviderModel;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.SamplerModel;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.SpanProcessorModel;
import io.opentelemetry.sdk.autoconfigure.declarativeconfig.model.TracerProviderModel;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds our parts to an {@code otel.config.file} that does not name them. */
public final class FileConfiguration implements DeclarativeConfigurationCustomizerProvider {
  private static final String NAME = "rootcause";

  public FileConfiguration() {}

  /** Last, to see the processors that the agent adds. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }

  @Override
  public void customize(DeclarativeConfigurationCustomizer customizer) {
    boolean exportsFailures = lendsExporters(customizer, Settings.system());
    customizer.addModelCustomizer(
        model -> {
          try {
            addTo(model.getTracerProvider(), Settings.system());
            addTo(model.getLoggerProvider());
            if (exportsFailures) {
              addExportTo(model.getTracerProvider());
            }
          } catch (LinkageError modelHasChanged) {
            // The file may name the parts itself. The start-up line says what is active.
          }
          return model;
        });
  }

  /** The export needs the span processor, which is all that sees sampled spans end. */
  private static boolean lendsExporters(
      DeclarativeConfigurationCustomizer customizer, Settings settings) {
    if (!settings.isOn("rootcause.processor") || !SpanDoor.exportsFailures(settings::get)) {
      return false;
    }
    try {
      customizer.addSpanExporterCustomizer(
          SpanExporter.class, (exporter, config) -> FileExport.borrow(exporter));
      return true;
    } catch (LinkageError otherAgent) {
      return false;
    }
  }

  /** A provider with no processor makes no spans and sends no headers, and that must stay so. */
  private static void addTo(@Nullable TracerProviderModel tracing, Settings settings) {
    List<SpanProcessorModel> given = tracing == null ? null : tracing.getProcessors();
    if (tracing == null || given == null || given.isEmpty()) {
      return;
    }
    if (settings.isOn("rootcause.processor")
        && given.stream().noneMatch(it -> it.getExtensionProperties().containsKey(NAME))) {
      tracing.setProcessors(Stream.concat(given.stream(), processor(NAME)).toList());
    }
    SamplerModel sampler = tracing.getSampler();
    if (sampler != null
        && sampler.getAlwaysRecord() == null
        && !sampler.getExtensionProperties().containsKey(NAME)
        && settings.isOn("rootcause.sampler")) {
      tracing.setSampler(
          new SamplerModel().setAlwaysRecord(new AlwaysRecordSamplerModel().setRoot(sampler)));
    } else if (sampler == null && settings.isOn("rootcause.sampler")) {
      tracing.setSampler(new SamplerModel().setExtensionProperty(NAME, Map.of()));
    }
  }

  private static void addExportTo(@Nullable TracerProviderModel tracing) {
    List<SpanProcessorModel> given = tracing == null ? null : tracing.getProcessors();
    if (tracing != null && given != null && !given.isEmpty()) {
      tracing.setProcessors(Stream.concat(processor(FileExport.NAME), given.stream()).toList());
    }
  }

  private static Stream<SpanProcessorModel> processor(String name) {
    return Stream.of(new SpanProcessorModel().setExtensionProperty(name, Map.of()));
  }

  private static void addTo(@Nullable LoggerProviderModel logging) {
    List<LogRecordProcessorModel> given = logging == null ? null : logging.getProcessors();
    if (logging != null && given != null && !given.isEmpty()) {
      logging.setProcessors(
          Stream.concat(
                  Stream.of(new LogRecordProcessorModel().setExtensionProperty(NAME, Map.of())),
                  given.stream())
              .toList());
    }
  }
}
