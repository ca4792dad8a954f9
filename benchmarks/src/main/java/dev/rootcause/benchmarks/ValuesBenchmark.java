package dev.rootcause.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What values cost in a throw that nobody logs. */
@State(Scope.Thread)
public class ValuesBenchmark extends Defaults {
  static final String AGENT = "-javaagent:../examples/values/target/rootcause-agent.jar";
  static final String FILE = "-Drootcause.file=target/failures.jsonl";

  private final TenFrames frames = new TenFrames();
  private int attempt;

  @Benchmark
  public Object throwUnwoven() {
    return frames.caught("o-90210", attempt++);
  }

  @Benchmark
  @Fork(
      jvmArgsAppend = {
        AGENT,
        "-Drootcause.application-packages=no.such",
        "-Drootcause.value-packages=dev.rootcause.benchmarks.TenFrames"
      })
  public Object throwWoven() {
    return frames.caught("o-90210", attempt++);
  }
}
