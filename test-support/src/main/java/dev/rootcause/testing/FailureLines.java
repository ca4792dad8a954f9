package dev.rootcause.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a failure file, and checks each line against the published schema. */
public final class FailureLines {
  private FailureLines() {}

  /** The whole lines so far that contain the text. */
  public static List<String> with(Path file, String text) throws IOException {
    String all = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    List<String> lines =
        all.substring(0, all.lastIndexOf('\n') + 1)
            .lines()
            .filter(it -> it.contains(text))
            .toList();
    lines.forEach(ReportJson::parse);
    return lines;
  }

  /** Waits for the first line that contains the text. */
  public static String await(Path file, String text) throws IOException, InterruptedException {
    for (int i = 0; i < 2_400; i++) {
      List<String> lines = with(file, text);
      if (!lines.isEmpty()) {
        return lines.get(0);
      }
      Thread.sleep(50);
    }
    throw new AssertionError("No " + text + " in " + with(file, ""));
  }
}
