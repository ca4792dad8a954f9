package dev.rootcause.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.Logger;

/** What the extension adds to the OpenTelemetry agent, with the jars of the agent example. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class AgentBenchmark extends Defaults {
  static final String EXAMPLE = "../examples/agent/";
  static final String AGENT = "-javaagent:" + EXAMPLE + "target/opentelemetry-javaagent.jar";
  static final String QUIET = "-Dotel.javaagent.configuration-file=" + EXAMPLE + "otel.properties";
  static final String EXTENSION =
      "-Dotel.javaagent.extensions=" + EXAMPLE + "target/rootcause-agent.jar";

  private Logger log;

  @Setup
  public void start() {
    log = Logs.logger();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {AGENT, QUIET})
  @Warmup(iterations = 20, time = 250, timeUnit = TimeUnit.MILLISECONDS)
  public void logAlone() {
    log.info("order {} paid", 7);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {AGENT, QUIET, EXTENSION})
  @Warmup(iterations = 20, time = 250, timeUnit = TimeUnit.MILLISECONDS)
  public void logExtended() {
    log.info("order {} paid", 7);
  }
}
