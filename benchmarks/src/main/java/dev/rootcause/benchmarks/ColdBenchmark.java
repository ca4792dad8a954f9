package dev.rootcause.benchmarks;

import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The first failure in a new JVM, created and turned into text, with set-up already done. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@SuppressWarnings("NullAway.Init")
public class ColdBenchmark extends Defaults {
  @Param({"exceptionPrinted", "reportRendered"})
  public String work;

  /** The scopes hold the outer spans. */
  public List<io.opentelemetry.context.Scope> scopes;

  private Supplier<Object> operation;

  @Setup
  public void start() {
    Hooks.builder().reportCreationHook(SpanCollector.create()).replace();
    scopes =
        Workload.enterSpans(Workload.tracer(RootcauseSpanProcessor.create(), Sampler.alwaysOn()));
    operation = Operations.named(work);
  }

  @Benchmark
  public Object first() {
    return operation.get();
  }
}
