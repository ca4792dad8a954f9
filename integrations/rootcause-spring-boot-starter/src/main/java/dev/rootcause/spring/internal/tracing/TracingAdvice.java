package dev.rootcause.spring.internal.tracing;

import dev.rootcause.spring.internal.settings.SpringSettings;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.env.Environment;

/** Says at start-up that there are no spans to show, where nothing else would. */
public final class TracingAdvice implements SmartInitializingSingleton {
  private final Environment environment;

  public TracingAdvice(Environment environment) {
    this.environment = environment;
  }

  @Override
  public void afterSingletonsInstantiated() {
    SpringSettings settings = new SpringSettings(environment);
    if (Stream.of("hints", "tracing", "logs")
        .noneMatch(name -> settings.isOff("rootcause." + name))) {
      LoggerFactory.getLogger("dev.rootcause")
          .info(
              "Failures will not show their request's spans without OpenTelemetry. Add {}",
              SpringBootVersion.getVersion().startsWith("3.")
                  ? "spring-boot-starter-actuator and micrometer-tracing-bridge-otel"
                  : "spring-boot-starter-opentelemetry");
    }
  }
}
