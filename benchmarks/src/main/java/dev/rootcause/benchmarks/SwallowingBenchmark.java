package dev.rootcause.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What it costs that the agent cannot know which exceptions will be logged. */
@State(Scope.Thread)
public class SwallowingBenchmark extends Defaults {
  @Param({"jackson", "jdk", "stackless"})
  public String work = "";

  private final Swallowing application = new Swallowing();

  @Benchmark
  public Object swallowPlain() {
    return application.of(work);
  }

  /** The agent never takes a class in our own packages for the application's by itself. */
  @Benchmark
  @Fork(
      jvmArgsAppend = {
        ValuesBenchmark.AGENT,
        "-Drootcause.application-packages=no.such",
        "-Drootcause.value-packages=dev.rootcause.benchmarks.Swallowing"
      })
  public Object swallowWoven() {
    return application.of(work);
  }
}
