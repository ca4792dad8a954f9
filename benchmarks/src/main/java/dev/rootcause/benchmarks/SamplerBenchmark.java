package dev.rootcause.benchmarks;

import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An unsampled request of five spans: dropped, or recorded in memory by our sampler. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class SamplerBenchmark extends Defaults {
  @Param({"dropped", "recorded"})
  public String work;

  private Tracer tracer;

  @Setup
  public void start() {
    Sampler off = Sampler.parentBased(Sampler.alwaysOff());
    tracer =
        Workload.tracer(
            RootcauseSpanProcessor.create(),
            work.equals("recorded") ? RootcauseSampler.wrap(off) : off);
  }

  @Benchmark
  public void succeeds() {
    Workload.inSpans(tracer, Workload.SPANS, () -> {});
  }
}
