package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the jar in the heap that the manual promises. */
class JarIT {
  @TempDir Path folder;

  private static String run(String... args) {
    return Jvm.program("-jar", "target/rootcause-cli.jar")
        .options("-Xmx128m")
        .arguments(args)
        .run()
        .output();
  }

  @Test
  void endlessFailuresNamesAndValues_fitTheHeapAndAreSaidToBeLeftOut() throws IOException {
    Path log = folder.resolve("app.log");
    try (Writer out = Files.newBufferedWriter(log)) {
      for (int i = 0; i < 30_000; i++) {
        int n = i;
        String values =
            IntStream.range(0, 20)
                .mapToObj(k -> "v" + k + "=\"" + n + "é✓".repeat(50) + '"')
                .collect(Collectors.joining(" "));
        out.write(
            ShopLog.entry(0)
                .replace("5f0c9a41d27e83b6", "%016x".formatted(i % 2_500))
                .replace("country=\"FR\"", values));
      }
      out.write("{\"message\":\"" + "x".repeat(15 << 20) + "\"}\n");
    }

    assertThat(run(log.toString()))
        .contains(
            "Read 30000 entries of 2000 failures; 0 could not be read. 6000 entries are of further failures",
            "too many names");
  }
}
