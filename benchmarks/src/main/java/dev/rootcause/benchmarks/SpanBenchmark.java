package dev.rootcause.benchmarks;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Five nested spans, started and ended. Collections run during the measurement, and count. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class SpanBenchmark extends Defaults {
  @Param({"doNothing", "processor"})
  public String work;

  private Tracer tracer;

  @Setup
  public void start() {
    tracer =
        Workload.tracer(
            work.equals("processor") ? RootcauseSpanProcessor.create() : new DoNothing(),
            Sampler.alwaysOn());
  }

  @Benchmark
  public void oneThread() {
    Workload.inSpans(tracer, Workload.SPANS, () -> {});
  }

  @Benchmark
  @Threads(2)
  public void twoThreads() {
    Workload.inSpans(tracer, Workload.SPANS, () -> {});
  }
}
