package dev.rootcause.benchmarks;

import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** Creating, printing and logging, 100 or 25 frames deep inside five spans. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class ReportBenchmark extends Defaults {
  @Param({
    "exception",
    "report",
    "contexted",
    "exceptionChain",
    "reportChain",
    "reportChainLeafs",
    "exceptionPrinted",
    "reportRendered",
    "exceptionLogged",
    "reportLogged",
    "renderUsual",
    "renderLarge",
    "exception25",
    "report25",
    "exceptionChain25",
    "reportChain25"
  })
  public String work;

  private Workload.Deep deep;
  private List<io.opentelemetry.context.Scope> scopes;

  @Setup(org.openjdk.jmh.annotations.Level.Iteration)
  public void enter() {
    if (deep == null) {
      SpanCollector.Mode mode =
          work.endsWith("Leafs") ? SpanCollector.Mode.LEAFS : SpanCollector.Mode.ALL;
      Hooks.builder().reportCreationHook(SpanCollector.builder().mode(mode).build()).replace();
      deep =
          new Workload.Deep(
              Operations.named(work.replace("25", "")), work.endsWith("25") ? 25 : Workload.FRAMES);
    }
    scopes =
        Workload.enterSpans(Workload.tracer(RootcauseSpanProcessor.create(), Sampler.alwaysOn()));
  }

  @TearDown(org.openjdk.jmh.annotations.Level.Iteration)
  public void leave() {
    for (int i = scopes.size() - 1; i >= 0; i--) {
      scopes.get(i).close();
    }
  }

  @Benchmark
  @OperationsPerInvocation(Workload.BATCH)
  public void run(Blackhole blackhole) {
    deep.run(blackhole::consume);
  }
}
