package dev.rootcause.benchmarks;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One span, started and ended under a parent that is running, unknown or long gone. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class ParentBenchmark extends Defaults {
  /** Enough that no parent's bucket stays in the cache by luck. */
  private static final int PARENTS = 64;

  @Param({"running", "unknown", "longEnded"})
  public String work;

  private final Context[] parents = new Context[PARENTS];
  private Tracer tracer;
  private int next;

  @Setup
  public void start() {
    tracer = Workload.tracer(RootcauseSpanProcessor.create(), Sampler.alwaysOn());
    for (int i = 0; i < PARENTS; i++) {
      Span parent = Workload.span(tracer).startSpan();
      if (!work.equals("running")) {
        parent.end();
      }
      parents[i] =
          Context.root().with(work.equals("unknown") ? Span.wrap(parent.getSpanContext()) : parent);
    }
    for (int i = 0; i < 10_000; i++) {
      Workload.span(tracer).startSpan().end();
    }
  }

  @Benchmark
  public void child() {
    Workload.span(tracer).setParent(parents[next++ & (PARENTS - 1)]).startSpan().end();
  }
}
