package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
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

  /** As an extension of the agent, rootcause-otel has no core. */
  static final class WithoutCore {
    public static void main(String[] args) throws IOException {
      Sampler sampler = RootcauseSampler.wrap(Sampler.alwaysOff());
      Span span =
          SdkTracerProvider.builder()
              .addSpanProcessor(
                  FailureSpanProcessor.wrap(
                      new Scrubber() {
                        @Override
                        public void onEnd(ReadableSpan ended) {
                          System.out.println(
                              ended.getAttributes() + " " + ended.toSpanData().getEvents());
                        }
                      },
                      unset -> null))
              .setSpanLimits(SpanLimits.builder().setMaxNumberOfEvents(1).build())
              .setSampler(sampler)
              .build()
              .get("test")
              .spanBuilder("pay")
              .setAttribute(Scrubber.CARD, "CANARY")
              .startSpan();
      try (Scope unused = span.makeCurrent()) {
        for (Exception logged :
            List.of(new IOException("CANARY", new Error("CANARY")), new InterruptedException())) {
          Bridge.ask(lookup -> lookup.export(logged, "f", "", ""));
        }
      }
      span.end();
      ((Closeable) sampler).close();
    }
  }

  private static String oldestSdkWithout(String more) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> !jar.contains("opentelemetry-") && !jar.contains(more))
        .collect(
            Collectors.joining(File.pathSeparator, "", File.pathSeparator + "target/oldest/*"));
  }

  @Test
  void openTelemetry144WithoutCore_exportsAFailureScrubbedAndWithoutMessages() {
    Jvm.Result result =
        Jvm.main(WithoutCore.class).classPath(oldestSdkWithout("rootcause-core")).run();

    assertThat(result.output())
        .contains("card=\"****\"", "java.io.IOException\n\tat ", "Caused by: java.lang.Error\n")
        .doesNotContain("CANARY", "InterruptedException");
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void openTelemetry144_works() {
    String classPath = oldestSdkWithout("opentelemetry-");
    assertThat(Jvm.main(Program.class).classPath(classPath).run().output())
        .contains(
            "telemetry.sdk.version=\"1.44.0\"",
            "Tracing spans\n │ │ outer\n",
            "where it was thrown\n │ │ inner{ids=[1]}\n │ │ outer\n");
  }
}
