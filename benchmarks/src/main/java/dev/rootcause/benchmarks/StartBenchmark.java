package dev.rootcause.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Starts a program in a JVM of its own, and ends it when it says that it is ready. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 4)
public class StartBenchmark extends Defaults {
  private static final String AGENT = System.getProperty("agent", ValuesBenchmark.AGENT);
  private static final String WIREMOCK =
      "-jar target/wiremock-standalone.jar --port 0 --bind-address 127.0.0.1 --root-dir target";
  private static final String SHOP = "-jar " + AgentBenchmark.EXAMPLE + "target/shop-app.jar";

  /** Where a benchmark reports this, it counts in place of the time on the clock. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Cpu {
    public long cpuMicros;
  }

  @Benchmark
  @Measurement(iterations = 25)
  public void emptyIdle(EmptyProgram program) throws IOException, InterruptedException {
    program.run(EmptyProgram.IDLE_AGENT);
  }

  @Benchmark
  @Measurement(iterations = 25)
  public void emptyWoven(EmptyProgram program) throws IOException, InterruptedException {
    program.run(AGENT);
  }

  @Benchmark
  public void startPlain() throws IOException {
    boot("-jar " + Shops.CLINIC);
  }

  @Benchmark
  public void startWoven() throws IOException {
    boot(AGENT + " -jar " + Shops.CLINIC);
  }

  @Benchmark
  public void startAlone() throws IOException {
    boot(String.join(" ", AgentBenchmark.AGENT, AgentBenchmark.QUIET, SHOP));
  }

  @Benchmark
  public void startExtended() throws IOException {
    boot(
        String.join(
            " ", AgentBenchmark.AGENT, AgentBenchmark.QUIET, AgentBenchmark.EXTENSION, SHOP));
  }

  @Benchmark
  public void wireMockPlain(Cpu cpu) throws IOException {
    cpu.cpuMicros = start(WIREMOCK, "port: ");
  }

  @Benchmark
  public void wireMockWoven(Cpu cpu) throws IOException {
    cpu.cpuMicros = start(AGENT + " " + WIREMOCK, "port: ");
  }

  private static void boot(String words) throws IOException {
    start(words + " --server.port=0", ": Started ");
  }

  /** Takes what follows {@code java}, and returns the microseconds of CPU that all threads took. */
  private static long start(String words, String ready) throws IOException {
    List<String> command = new ArrayList<>(List.of(Ratios.JAVA));
    command.addAll(List.of(words.split(" ", -1)));
    Process program = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (BufferedReader output = program.inputReader(UTF_8)) {
      if (output.lines().noneMatch(line -> line.contains(ready))) {
        throw new IllegalStateException("It did not start: " + words);
      }
      return program.info().totalCpuDuration().orElseThrow().toNanos() / 1_000;
    } finally {
      program.destroyForcibly();
    }
  }
}
