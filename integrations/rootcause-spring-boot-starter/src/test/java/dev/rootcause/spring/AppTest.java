package dev.rootcause.spring;

import ch.qos.logback.classic.LoggerContext;
import dev.rootcause.spring.internal.hooks.Installation;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;

/** Starts whole applications in this JVM, at 0% sampling, each logging to a file. */
abstract class AppTest {
  @TempDir Path folder;
  ConfigurableApplicationContext app;
  private Properties systemProperties;

  /** Only what its imports file lists, since the rest is slow to start. */
  @Configuration(proxyBeanMethods = false)
  @ImportAutoConfiguration
  static class Plain {}

  /** Boot keeps its logging settings in system properties, and never overwrites one. */
  @BeforeEach
  void saveProperties() {
    systemProperties = (Properties) System.getProperties().clone();
  }

  @AfterEach
  void cleanUp() {
    if (app != null) {
      app.close();
    }
    // Clears away what a failed start left in force.
    new Installation().close();
    LoggingSystem.get(getClass().getClassLoader()).cleanUp();
    logback().reset();
    System.setProperties(systemProperties);
  }

  SpringApplicationBuilder builder(Class<?> beans, String... properties) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "spring.config.name=none",
                "spring.main.banner-mode=off",
                "logging.threshold.console=off",
                "logging.register-shutdown-hook=false",
                "logging.file.name=" + folder.resolve("log"),
                "management.tracing.sampling.probability=0",
                "management.otlp.metrics.export.enabled=false",
                "management.otlp.tracing.export.enabled=false",
                "management.otlp.logging.export.enabled=false",
                "management.tracing.export.otlp.enabled=false",
                "management.logging.export.otlp.enabled=false"));
    all.addAll(List.of(properties));
    return new SpringApplicationBuilder(beans, Plain.class)
        .web(WebApplicationType.NONE)
        .registerShutdownHook(false)
        .properties(all.toArray(String[]::new));
  }

  void start(Class<?> beans, String... properties) {
    app = builder(beans, properties).run();
  }

  static LoggerContext logback() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  ObservationRegistry registry() {
    return app.getBean(ObservationRegistry.class);
  }

  /** Logs a plain exception inside the span {@code pay{order.id="o-9"}}. */
  void logInASpan() {
    Observation.createNotStarted("pay", registry())
        .highCardinalityKeyValue("order.id", "o-9")
        .observe(
            () ->
                LoggerFactory.getLogger("test")
                    .error("Payment failed", new IllegalStateException("declined")));
  }
}
