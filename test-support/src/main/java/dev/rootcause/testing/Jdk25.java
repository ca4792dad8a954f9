package dev.rootcause.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Assumptions;

/** Finds JDK 25 for the tests that need it. */
public final class Jdk25 {
  private Jdk25() {}

  /**
   * The running JDK if it is new enough, else {@code JAVA25_HOME}, else one installed beside the
   * running JDK. Skips the calling test, and says so, if there is none.
   */
  public static Path home() {
    Path running = Path.of(System.getProperty("java.home"));
    if (Runtime.version().feature() >= 25) {
      return running;
    }
    String named = System.getenv("JAVA25_HOME");
    if (named != null) {
      return Path.of(named);
    }
    File[] siblings = running.resolve("..").normalize().toFile().listFiles();
    return Arrays.stream(siblings == null ? new File[0] : siblings)
        .filter(jdk -> jdk.getName().matches("(.*[^\\d.])?25(\\D.*)?"))
        .filter(jdk -> new File(jdk, "bin/java").canExecute())
        .map(File::toPath)
        .sorted()
        .findFirst()
        .orElseGet(Jdk25::skip);
  }

  private static Path skip() {
    String reason = "SKIPPED: this test needs JDK 25; set JAVA25_HOME";
    System.err.println(reason);
    return Assumptions.abort(reason);
  }
}
