package dev.rootcause.agent.internal;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.internal.door.Internals;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.spi.Settings;
import io.opentelemetry.javaagent.extension.AgentListener;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizer;
import io.opentelemetry.sdk.autoconfigure.spi.AutoConfigurationCustomizerProvider;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Reads the settings, and says in one line what is active. */
public final class Startup implements AutoConfigurationCustomizerProvider, AgentListener {
  private static final java.util.logging.Logger LOG =
      java.util.logging.Logger.getLogger("dev.rootcause");
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  static volatile boolean addsBlocks;

  /**
   * The agent's properties include its configuration file. With otel.config.file there are none.
   */
  private static volatile Settings settings = Settings.system();

  public Startup() {}

  @Override
  public void customize(AutoConfigurationCustomizer sdk) {
    sdk.addPropertiesCustomizer(Startup::readFrom);
    sdk.addLogRecordProcessorCustomizer(
        (exporting, config) -> LogRecordProcessor.composite(RecordFields.create(), exporting));
  }

  private static Map<String, String> readFrom(ConfigProperties config) {
    settings = config::getString;
    return Map.of();
  }

  @Override
  public void afterAgent(AutoConfiguredOpenTelemetrySdk sdk) {
    Redaction own = settings.isOn("rootcause.redaction") ? Redaction.defaults() : Redaction.off();
    Hooks.Builder hooks =
        Hooks.builder()
            .settings(settings)
            .reportCreationHook(SpanCollector.builder().settings(settings).build());
    // The application's library applies its own rules to what it is told.
    hooks.redaction(own).replace();
    Internals.redactForApplication();
    hooks.redaction(own.rewrite(Libraries::redact)).replace();
    addsBlocks = !LoggedFailure.isOff();
    System.setProperty("rootcause.agent", addsBlocks ? "logs" : "spans");
    // A class initializer that first ran on a thread out of stack would stay broken for good.
    var unused = new Throwable().getSuppressed();
    LOG.info(summary(sdk.getOpenTelemetrySdk().getSdkTracerProvider()));
  }

  private static String summary(SdkTracerProvider provider) {
    String parts = provider.toString();
    boolean tracing =
        parts.contains("RootcauseSpanProcessor")
            && !settings.words("rootcause.tracing", List.of("all", "leafs", "off")).contains("off");
    boolean everyRequest =
        provider.getSampler().getDescription().matches("(RootcauseSampler|AlwaysRecord).*");
    return "Rootcause is active. Spans in logged exceptions: "
        + (addsBlocks && tracing
            ? "on, for Logback, Log4j 2, java.util.logging and JBoss LogManager"
            : "off")
        + ". Unsampled requests: "
        + (everyRequest ? "recorded" : "dropped")
        + ". Redaction: "
        + (settings.isOn("rootcause.redaction") ? "on" : "off")
        + ". Export of failed traces: "
        + (parts.contains("FailureSpanProcessor") ? "on" : "off")
        + "."
        + (settings.list("rootcause.logs").stream().anyMatch("tree"::equalsIgnoreCase)
            ? " The tree needs the starter or an adapter in the application; without one, entries get the block."
            : "");
  }

  static void warnOfSecondSdk() {
    if (!WARNED.getAndSet(true)) {
      LOG.warning(
          "The application has started an OpenTelemetry SDK of its own beside the agent's. Each knows only its own spans, so span traces will have gaps."
              + " Turn one of them off; in Spring Boot, remove the tracing starter or bridge.");
    }
  }
}
