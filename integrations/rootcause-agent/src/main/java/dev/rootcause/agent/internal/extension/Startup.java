package dev.rootcause.agent.internal.extension;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.Rehearsal;
import dev.rootcause.internal.door.SourceDoor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.internal.door.SpanDoor;
import dev.rootcause.spi.Settings;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the settings, gives the agent the spans, and says in one line what is active. */
public final class Startup implements AutoConfigurationCustomizerProvider {
  /**
   * The agent's properties include its configuration file. With otel.config.file there are none.
   */
  private static volatile Settings settings = Settings.system();

  public Startup() {}

  @Override
  public void customize(AutoConfigurationCustomizer sdk) {
    sdk.addPropertiesCustomizer(Startup::readFrom);
    sdk.addLogRecordProcessorCustomizer(
        (exporting, config) -> LogRecordProcessor.composite(new RecordFields(), exporting));
    sdk.addLoggerProviderCustomizer((builder, config) -> RecordFingerprints.addTo(builder));
  }

  private static Map<String, String> readFrom(ConfigProperties config) {
    settings = config::getString;
    return Map.of();
  }

  public static void finish(
      Class<?> agent, Instrumentation instrumentation, AutoConfiguredOpenTelemetrySdk sdk)
      throws ReflectiveOperationException {
    Rehearsal.skip();
    Hooks.builder()
        .settings(settings)
        .reportCreationHook(SpanCollector.builder().settings(settings).build())
        .replace();
    // The application's library applies its own rules to what it is told.
    SpanDoor.redactForApplication(Redaction.current()::apply);
    Function<String, @Nullable String> read = settings::get;
    SdkTracerProvider provider = sdk.getOpenTelemetrySdk().getSdkTracerProvider();
    agent
        .getMethod(
            "asExtension",
            Instrumentation.class,
            Function.class,
            Function.class,
            Supplier.class,
            Consumer.class,
            Consumer.class,
            String.class)
        .invoke(
            null,
            instrumentation,
            read,
            SourceDoor.offerSpans(),
            (Supplier<@Nullable String>) SourceDoor::traceId,
            (Consumer<@Nullable Throwable>) SpanDoor::made,
            (Consumer<BiConsumer<Throwable, String>>) SpanDoor::onRecorded,
            SpanDoor.summary(LoggedFailure.isOff() ? "off" : "on", provider.toString()));
    RecordFields.ofThisThread = agent.getMethod("fields");
    RecordFingerprints.ofException = agent.getMethod("fingerprint", Throwable.class);
  }
}
