package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OldestVersionTest {
  static final class Program {
    public static void main(String[] args) {
      Tracer tracer =
          SdkTracerProvider.builder()
              .addSpanProcessor(RootcauseSpanProcessor.create())
              .setSampler(RootcauseSampler.wrap(Sampler.alwaysOff()))
              .build()
              .get("test");
      Hooks.builder().reportCreationHook(SpanCollector.create()).install();
      SpanBuilder inner =
          tracer.spanBuilder("inner").setAttribute(AttributeKey.longArrayKey("ids"), List.of(1L));
      Spans.inSpan(
          tracer.spanBuilder("outer"),
          () -> {
            try {
              Spans.inSpan(inner, () -> Integer.parseInt("two"));
            } catch (NumberFormatException e) {
              System.out.println(Resource.getDefault() + new Report("x", e).render());
            }
          });
    }
  }

  @Test
  void openTelemetry144_works() {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !jar.contains("opentelemetry-"))
            .collect(
                Collectors.joining(File.pathSeparator, "", File.pathSeparator + "target/oldest/*"));
    assertThat(Jvm.main(Program.class).classPath(classPath).run().output())
        .contains(
            "telemetry.sdk.version=\"1.44.0\"",
            "Tracing spans\n │ │ outer\n",
            "where it was thrown\n │ │ inner{ids=[1]}\n │ │ outer\n");
  }
}
