package dev.rootcause.benchmarks;

import dev.rootcause.ScopedNote;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** A scoped note around work that does not fail. */
@State(Scope.Thread)
public class NoteBenchmark extends Defaults {
  private int row = 1_000;

  @Benchmark
  public void without(Blackhole blackhole) {
    blackhole.consume(row++);
  }

  @Benchmark
  @SuppressWarnings("try")
  public void with(Blackhole blackhole) {
    try (ScopedNote note = ScopedNote.open("row", row)) {
      blackhole.consume(row++);
    }
  }
}
