package dev.rootcause.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What values cost: in a throw that nobody logs, and at the start of a service. */
@State(Scope.Thread)
public class ValuesBenchmark extends Defaults {
  static final String AGENT = "-javaagent:../examples/values/target/rootcause-agent.jar";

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

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 4)
  public void startPlain() throws IOException {
    Shops.startAndStop("-jar", Shops.CLINIC);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 4)
  public void startWoven() throws IOException {
    Shops.startAndStop(AGENT, "-jar", Shops.CLINIC);
  }
}
