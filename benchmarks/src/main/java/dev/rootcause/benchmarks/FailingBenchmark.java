package dev.rootcause.benchmarks;

import dev.rootcause.Hooks;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.slf4j.Logger;

/** An unsampled request of five spans that each record an exception, which is 100 frames deep. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 20, time = 450, timeUnit = TimeUnit.MILLISECONDS)
public class FailingBenchmark extends Defaults {
  /** Each span takes this many frames of the stack. */
  private static final int FRAMES_PER_SPAN = 5;

  @Param({
    "dropped",
    "recorded",
    "loggedWithout",
    "loggedWith",
    "loggedAsTree",
    "loggedFolded",
    "loggedShortened",
    "sentry"
  })
  public String work;

  private Workload.Deep deep;

  @Setup
  public void start() {
    deep = requestOf(work);
  }

  /** Its operation gives the exception. */
  static Workload.Deep requestOf(String work) {
    Sampler off = Sampler.parentBased(Sampler.alwaysOff());
    boolean ours = List.of("recorded", "loggedWith", "loggedAsTree", "loggedFolded").contains(work);
    Tracer tracer =
        ours
            ? Workload.tracer(RootcauseSpanProcessor.create(), RootcauseSampler.wrap(off))
            : Workload.tracer(new DoNothing(), off);
    Logger log = Logs.logger(work.equals("loggedShortened") ? "%shortened{30,30,2048}" : "");
    if (ours && work.startsWith("logged")) {
      Hooks.builder()
          .settings(
              Map.of(
                      "rootcause.logs",
                      work.equals("loggedAsTree") ? "tree" : "spans",
                      "rootcause.repeats",
                      work.equals("loggedFolded") ? "fold" : "full")
                  ::get)
          .replace();
      RootcauseLogback.install();
    }
    Consumer<Throwable> report =
        work.startsWith("logged")
            ? e -> log.error("request failed", e)
            : work.equals("sentry") ? SentryInMemory.start() : e -> {};
    return new Workload.Deep(
        () -> fail(tracer, report), Workload.FRAMES - FRAMES_PER_SPAN * Workload.SPANS - 3);
  }

  /** The bytes of the last of several entries, on a thread whose stack is not too deep. */
  static long bytesLogged(String work) {
    return CompletableFuture.supplyAsync(
            () -> {
              long[] sizes = new long[2];
              requestOf(work)
                  .run(
                      failure -> {
                        sizes[0] = Logs.bytesLogged - sizes[1];
                        sizes[1] = Logs.bytesLogged;
                      });
              return sizes[0];
            },
            task -> new Thread(task).start())
        .join();
  }

  private static Throwable fail(Tracer tracer, Consumer<Throwable> report) {
    try {
      Workload.inSpans(
          tracer,
          Workload.SPANS,
          () -> {
            throw new IllegalStateException("failed");
          });
      throw new AssertionError();
    } catch (IllegalStateException e) {
      report.accept(e);
      return e;
    }
  }

  @Benchmark
  @OperationsPerInvocation(Workload.BATCH)
  public void fails(Blackhole blackhole) {
    deep.run(blackhole::consume);
  }
}
