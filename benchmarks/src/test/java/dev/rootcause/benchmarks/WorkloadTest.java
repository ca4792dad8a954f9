package dev.rootcause.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.SpanTrace;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The benchmarks measure the workload that the docs state. */
class WorkloadTest {
  private static Object deep(String operation) {
    List<Object> results = new ArrayList<>();
    Tracer tracer = Workload.tracer(RootcauseSpanProcessor.create(), Sampler.alwaysOn());
    // A new thread, because the test runner's own stack may be deeper than the workload.
    CompletableFuture.runAsync(
            () -> {
              try (Hooks hooks =
                  Hooks.builder().reportCreationHook(SpanCollector.create()).install()) {
                Workload.inSpans(
                    tracer,
                    Workload.SPANS,
                    () -> new Workload.Deep(Operations.named(operation)).run(results::add));
              }
            },
            task -> new Thread(task).start())
        .join();
    return results.get(0);
  }

  @Test
  void report_hasAHundredFramesThatDoNotFoldAndTwentyAttributes() {
    Report report = (Report) deep("report");
    assertThat(report.getStackTrace())
        .hasSize(100)
        .hasSameSizeAs(((Throwable) deep("exception")).getStackTrace());
    assertThat(SpanTrace.of(report).orElseThrow().spans())
        .hasSize(5)
        .allMatch(span -> span.attributes().size() == 4);
    assertThat(report.render().lines().filter(line -> line.contains("Deep.descend")))
        .hasSizeGreaterThan(60);
    assertThat(report.getSuppressed()).hasSize(1);
  }

  @Test
  void largeTree_isTenTimesTheUsualOne() {
    long usual = deep("renderUsual").toString().lines().count();
    assertThat(deep("renderLarge").toString().lines().count())
        .isBetween(10 * usual - 10, 11 * usual);
  }

  @Test
  void failingRequest_throwsAHundredFramesDeepInFiveUnsampledSpans() {
    List<Object> failures = new ArrayList<>();
    CompletableFuture.runAsync(
            () -> FailingBenchmark.requestOf("recorded").run(failures::add),
            task -> new Thread(task).start())
        .join();

    Throwable last = (Throwable) failures.get(failures.size() - 1);
    assertThat(last.getStackTrace()).hasSize(100);
    assertThat(SpanTrace.of(last).orElseThrow().spans()).hasSize(5);
  }
}
