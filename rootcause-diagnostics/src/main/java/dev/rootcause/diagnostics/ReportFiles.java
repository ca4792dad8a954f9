package dev.rootcause.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.door.OutputDoor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes reports as JSON files: atomically, for their owner alone, and only so many. */
final class ReportFiles {
  static final int DEFAULT_MAX_FILES = 20;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final String reason;
  private final Path directory;
  private final int maxFiles;
  private final ProcessFacts facts;
  private final Pattern ours;

  ReportFiles(String reason, Path directory, int maxFiles, ProcessFacts facts) {
    this.reason = reason;
    this.directory = directory.toAbsolutePath();
    this.maxFiles = maxFiles;
    this.facts = facts;
    this.ours = Pattern.compile(reason + "-\\d{8}T[\\d.]+Z-\\d+\\.json");
  }

  String json(Throwable failure, String thread) {
    return OutputDoor.json(failure, Map.of("process", facts.now(reason, thread)));
  }

  /** Says on standard error where the file is, or why there is none. */
  void writeAndTell(Throwable failure, String thread) {
    String outcome;
    try {
      outcome = "The " + reason + " report is in " + write(json(failure, thread));
    } catch (IOException | RuntimeException e) {
      outcome = "The " + reason + " report could not be written to " + directory + ": " + e;
    }
    String line = OutputDoor.escape(outcome);
    OutputDoor.print(style -> line);
  }

  private Path write(String json) throws IOException {
    Files.createDirectories(directory);
    // A temporary file has a name of its own, and on POSIX only its owner can read it.
    Path draft =
        Files.createTempFile(directory, reason + "-" + STAMP.format(Instant.now()) + "-", ".tmp");
    Path file = directory.resolve(draft.getFileName().toString().replace(".tmp", ".json"));
    try {
      // Not a channel, which would close itself on an interrupted thread.
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write((json + "\n").getBytes(UTF_8));
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    removeOldest();
    return file;
  }

  /** Threads that race here agree on which files are oldest, so no lock is needed. */
  private void removeOldest() {
    String[] names = directory.toFile().list((folder, name) -> ours.matcher(name).matches());
    if (names != null) {
      Arrays.sort(names);
      for (int i = 0; i < names.length - maxFiles; i++) {
        var unused = directory.resolve(names[i]).toFile().delete();
      }
    }
  }
}
