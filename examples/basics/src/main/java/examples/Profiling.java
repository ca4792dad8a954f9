package examples;

import dev.rootcause.diagnostics.Profile;
import dev.rootcause.diagnostics.Profiler;
import java.math.BigInteger;
import java.time.Instant;

/** Shows which of the application's lines use the processor. */
public final class Profiling {
  private Profiling() {}

  public static void main(String[] args) {
    try (Profiler profiler = Profiler.start()) {
      work();
      Profile profile = profiler.stop();
      System.out.println(profile);
    }
  }

  private static void work() {
    BigInteger prime = BigInteger.TWO.pow(100);
    for (Instant end = Instant.now().plusSeconds(1); Instant.now().isBefore(end); ) {
      prime = prime.nextProbablePrime();
    }
  }
}
