package dev.rootcause.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The triage command and {@code grep -c} on one file of 1 GB, each as a process of its own. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init")
public class TriageBenchmark extends Defaults {
  private Path log;

  /** One entry in twenty has 60 frames and a block, and those are half of the bytes. */
  @Setup
  public void write() throws IOException {
    log = Files.createTempFile("triage", ".log");
    String frames =
        IntStream.range(0, 60)
            .mapToObj(i -> "\tat shop.orders.Step" + i + ".run(Step.java:17)\n")
            .collect(Collectors.joining());
    try (Writer out = Files.newBufferedWriter(log)) {
      for (long bytes = 0, i = 0; bytes < 1_000_000_000; i++) {
        String entry =
            "2026-03-01T09:00:00.123Z INFO 1 --- [nio-8080-exec-3] shop.orders.OrderController              : Served order "
                + i
                + " to a customer\n"
                + (i % 20 > 0
                    ? ""
                    : "java.lang.IllegalStateException: declined\n"
                        + frames
                        + "\tSuppressed: dev.rootcause.ReportDetails: context of this failure\n\t\tat failure fingerprint=5f0c9a41d27e83b"
                        + (i / 20 % 10)
                        + " seen=1\n\t\tat values in shop.orders.Step0.run(Step.java:17): order=Order[id="
                        + i
                        + ", quantity=2] attempt=1\n"
                        + "\t\tat span POST /orders{tenant=\"t"
                        + (i % 7)
                        + "\"}\n");
        out.write(entry);
        bytes += entry.length();
      }
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(log);
  }

  @Benchmark
  public int triage() throws IOException, InterruptedException {
    return run(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx128m",
        "-jar",
        "../rootcause-cli/target/rootcause-cli.jar",
        log.toString());
  }

  @Benchmark
  public int grep() throws IOException, InterruptedException {
    return run("grep", "-c", "Exception", log.toString());
  }

  private static int run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException(new String(output, UTF_8));
    }
    return output.length;
  }
}
