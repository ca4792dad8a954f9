package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.web.reactive.config.EnableWebFlux;

/** That following the advice ends it, and brings the spans, is for the example's tests to show. */
class PropagationAdviceTest extends AppTest {
  @EnableAsync
  static class Async {}

  @EnableWebFlux
  @Import(Async.class)
  static class Both {}

  private List<String> advice() throws IOException {
    return log()
        .lines()
        .filter(line -> line.contains(" dev.rootcause  ") && !line.contains("is active"))
        .toList();
  }

  @Test
  void async_isToldWhatWorksOnThisBoot() throws IOException {
    start(Async.class);
    assertThat(advice())
        .singleElement()
        .asString()
        .doesNotContain("WebFlux")
        .contains(
            SpringBootVersion.getVersion().startsWith("3.")
                ? "ContextPropagatingTaskDecorator bean"
                : "spring.task.execution.propagate-context=true");
  }

  @Test
  void webFluxAndAsync_shareOneLineThatChangesNothing() throws IOException {
    start(Both.class);
    assertThat(advice())
        .singleElement()
        .asString()
        .contains("spring.reactor.context-propagation=auto", "@Async");
    assertThat(reactor.core.publisher.Hooks.isAutomaticContextPropagationEnabled()).isFalse();
  }

  @Test
  void neither_hearsNothing() throws IOException {
    start(Plain.class);
    assertThat(advice()).isEmpty();
  }

  @Test
  void withoutATracer_nothingIsMissing() throws IOException {
    start(
        Both.class,
        "spring.autoconfigure.exclude=org.springframework.boot."
            + (SpringBootVersion.getVersion().startsWith("3.")
                ? "actuate.autoconfigure.tracing"
                : "micrometer.tracing.opentelemetry.autoconfigure")
            + ".OpenTelemetryTracingAutoConfiguration");
    assertThat(advice()).isEmpty();
  }
}
