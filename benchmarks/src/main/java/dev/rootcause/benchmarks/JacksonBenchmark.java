package dev.rootcause.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Writes an order as JSON and reads it back, in a JVM where bad JSON has made Jackson throw. */
@State(Scope.Thread)
@Warmup(iterations = 20, time = 600, timeUnit = TimeUnit.MILLISECONDS)
public class JacksonBenchmark extends Defaults {
  private final JsonMapper mapper = new JsonMapper();
  private final TwentyFrames.Order order = TwentyFrames.order(90_210);

  /** What Jackson has thrown. */
  public int failures;

  @Setup
  public void fail() {
    String good = mapper.writeValueAsString(order);
    for (String bad : List.of(good.substring(0, 40), good.replace("1250", "[]"), "{]")) {
      try {
        mapper.readValue(bad, TwentyFrames.Order.class);
      } catch (JacksonException expected) {
        failures++;
      }
    }
  }

  @Benchmark
  public Object roundTrip() {
    return mapper.readValue(mapper.writeValueAsBytes(order), TwentyFrames.Order.class);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {ValuesBenchmark.AGENT, "-Drootcause.value-packages=tools.jackson"})
  public Object roundTripWoven() {
    return roundTrip();
  }
}
