package dev.rootcause.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.slf4j.Logger;

/** A warning from a thread that has caught nothing. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class WarningBenchmark extends Defaults {
  private Logger log;

  @Setup
  public void start() {
    log = Logs.logger();
  }

  @Benchmark
  public void warnPlain() {
    log.warn("order {} is late", 7);
  }

  @Benchmark
  @Fork(jvmArgsAppend = ValuesBenchmark.AGENT)
  public void warnWoven() {
    log.warn("order {} is late", 7);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {ValuesBenchmark.AGENT, ValuesBenchmark.FILE})
  public void warnWithFile() {
    log.warn("order {} is late", 7);
  }
}
