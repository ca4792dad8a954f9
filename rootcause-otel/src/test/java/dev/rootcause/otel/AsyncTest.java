package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.captureIn;
import static dev.rootcause.otel.Traced.names;
import static dev.rootcause.testing.Traces.collectUntil;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.instrumentation.reactor.v3_1.ContextPropagationOperator;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class AsyncTest {
  @RegisterExtension final Traced traced = new Traced();
  private final ExecutorService pool = Executors.newFixedThreadPool(2);

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  private Span child(String name, Span parent) {
    return traced.span(name).setParent(Context.root().with(parent)).startSpan();
  }

  private void endSpans(int count) {
    Tracer unexported = traced.tracer(RootcauseSampler.wrap(Sampler.alwaysOff()));
    for (int i = 0; i < count; i++) {
      unexported.spanBuilder("other").startSpan().end();
    }
  }

  @Test
  void executorsAndFutures_keepTheChain() throws Exception {
    ExecutorService propagating = Context.taskWrapping(pool);
    SpanTrace trace =
        traced.in(
            "request",
            () ->
                propagating
                    .submit(
                        () ->
                            traced.in(
                                "task",
                                () ->
                                    CompletableFuture.supplyAsync(
                                            () -> traced.in("stage", SpanTrace::capture),
                                            propagating)
                                        .join()))
                    .get());
    assertThat(names(trace)).containsExactly("stage", "task", "request");
  }

  @Test
  void futureHelper_hasTheCallersSpansWhoeverCompletesIt() {
    traced.collect();
    CompletableFuture<String> answer = new CompletableFuture<>();
    CompletableFuture<String> wrapped =
        traced.in("a/b", () -> Reports.withContext(() -> "x", answer));
    traced.in("another request", () -> answer.completeExceptionally(new IOException()));
    assertThat(names(catchThrowable(wrapped::join))).containsExactly("b", "a");
  }

  @Test
  void reactor_keepsTheChain() {
    ContextPropagationOperator operator = ContextPropagationOperator.create();
    operator.registerOnEachOperator();
    try {
      SpanTrace trace =
          traced.in(
              "request",
              () ->
                  Mono.delay(Duration.ofMillis(1))
                      .publishOn(Schedulers.boundedElastic())
                      .map(tick -> traced.in("stage", SpanTrace::capture))
                      .block());
      assertThat(names(trace)).containsExactly("stage", "request");
    } finally {
      operator.resetOnEachOperator();
    }
  }

  static final class OnVirtualThreads {
    public static void main(String[] args) throws Exception {
      Traced traced = new Traced();
      traced.collect();
      ExecutorService threads =
          Context.taskWrapping(
              (ExecutorService)
                  Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null));
      List<Callable<Report>> tasks =
          Collections.nCopies(
              1_000,
              () ->
                  traced.in(
                      "task",
                      () -> {
                        Thread.sleep(1);
                        return new Report(Thread.currentThread().toString());
                      }));
      for (Future<Report> task : traced.in("request", () -> threads.invokeAll(tasks))) {
        System.out.println(task.get().getMessage().replaceAll("\\[.*", "") + names(task.get()));
      }
    }
  }

  @Test
  void virtualThreads_keepTheChain() {
    assertThat(Jvm.main(OnVirtualThreads.class).home(Jdk25.home()).run().output().lines())
        .hasSize(1_000)
        .containsOnly("VirtualThread[task, request]");
  }

  @Test
  void task_outlivesParentsThatWereNeverCurrent() {
    Span grandparent = traced.span("grandparent").startSpan();
    Span parent = child("parent", grandparent);
    Span task = child("task", parent);
    parent.setAttribute("last", 1).end();
    grandparent.end();
    endSpans(3 * 8_192);
    assertThat(captureIn(child("step", task)).lines(true))
        .containsExactly("step", "task", "parent{last=1}", "grandparent");
  }

  @Test
  void task_startsAfterBothEnded() {
    Span parent = traced.in("grandparent/parent", Span::current);
    endSpans(2_000);
    assertThat(captureIn(child("task", parent)).lines(true))
        .containsExactly("task", "parent", "grandparent");
    assertThat(captureIn(parent).lines(true)).containsExactly("parent", "grandparent");
  }

  @Test
  void task_startsLongAfterAndTheGapIsMarked() {
    Span parent = traced.in("grandparent/parent", Span::current);
    endSpans(3 * 8_192);
    SpanTrace trace = captureIn(child("task", parent));
    assertThat(trace.hasGap()).isTrue();
    assertThat(trace.lines(true)).startsWith("task", "parent").last().asString().startsWith("(gap");
    assertThat(captureIn(parent).lines(true))
        .hasSize(2)
        .startsWith("parent")
        .last()
        .asString()
        .startsWith("(gap");
  }

  @Test
  void droppedParent_isAGap() {
    Span dropped = traced.tracer(Sampler.alwaysOff()).spanBuilder("dropped").startSpan();
    assertThat(captureIn(child("task", dropped)).hasGap()).isTrue();
  }

  @Test
  void longChain_keepsTheRootAndMarksTheCut() {
    Span span = traced.span("1").startSpan();
    for (int depth = 2; depth <= 300; depth++) {
      span = child(String.valueOf(depth), span);
      SpanTrace trace = captureIn(span);
      assertThat(names(trace))
          .hasSizeBetween(Math.min(depth, 48), 64)
          .startsWith("" + depth)
          .endsWith("1");
      assertThat(trace.spans().size() + trace.omittedSpans()).isEqualTo(depth);
      assertThat(trace.toString().contains(" spans omitted)\n  1")).isEqualTo(depth > 64);
    }
  }

  @Test
  void sixteenThreads_neverSeeAnotherRequest() throws Exception {
    traced.collect();
    traced.tracer = traced.tracer(RootcauseSampler.wrap(Sampler.alwaysOff()));
    RuntimeException shared = withStack(new IllegalStateException("shared by all"));
    List<Callable<Boolean>> requests = new ArrayList<>();
    for (int i = 0; i < 16_000; i++) {
      String id = "r" + i;
      RuntimeException failure = i % 2 == 0 ? shared : withStack(new IllegalStateException());
      requests.add(
          () ->
              traced.in(
                  id,
                  () -> {
                    Throwable thrown =
                        catchThrowable(
                            () -> traced.in(id + "/" + id, () -> Traced.throwing(failure)));
                    List<SpanTrace> traces =
                        Reports.findAll(new Report("x", thrown), SpanTrace.class);
                    return traces.stream()
                        .flatMap(trace -> names(trace).stream())
                        .allMatch(id::equals);
                  }));
    }
    ExecutorService sixteen = Executors.newFixedThreadPool(16);
    try {
      assertThat(sixteen.invokeAll(requests)).map(Future::get).containsOnly(true);
    } finally {
      sixteen.shutdown();
    }
  }

  @Test
  void manyRunningSpansOfOneTrace_eachKeepTheirChain() {
    Span batch = traced.span("batch").startSpan();
    List<Span> items = IntStream.range(0, 500).mapToObj(i -> child("item " + i, batch)).toList();
    for (int i = 0; i < items.size(); i++) {
      Span step = child("step", items.get(i));
      items.get(i).setAttribute("n", i).end();
      assertThat(captureIn(step).lines(true))
          .containsExactly("step", "item " + i + "{n=" + i + "}", "batch");
    }
  }

  @Test
  void abandonedParent_keepsItsName() throws InterruptedException {
    WeakReference<Span> parent =
        new WeakReference<>(traced.span("parent").setAttribute("n", 1).startSpan());
    Span task = child("task", parent.get());
    collectUntil(() -> parent.get() == null);
    assertThat(captureIn(task).lines(true))
        .containsExactly("task", "parent (never ended; attributes lost)");
  }
}
