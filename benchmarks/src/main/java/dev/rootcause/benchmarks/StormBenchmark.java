package dev.rootcause.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One failure, logged with Logback as fast as a thread can. The agent has no setting. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 20, time = 900, timeUnit = TimeUnit.MILLISECONDS)
public class StormBenchmark extends Defaults {
  @Param({"storm", "everyEntry"})
  public String work;

  private TwentyFrames frames;
  private int number;

  @Setup
  public void start() throws ClassNotFoundException {
    frames = new TwentyFrames(Logs.logger());
    if (work.equals("everyEntry")) {
      // Where a test runner is loaded, the agent records each failure however often it comes.
      Class.forName("org.junit.platform.engine.TestEngine");
    }
  }

  @Benchmark
  public Object logPlain() {
    return frames.handle(number++);
  }

  @Benchmark
  @Fork(jvmArgsAppend = ValuesBenchmark.AGENT)
  public Object logWoven() {
    return frames.handle(number++);
  }
}
