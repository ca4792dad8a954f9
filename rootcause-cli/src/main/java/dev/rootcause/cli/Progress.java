package dev.rootcause.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Says on a terminal how much has been read. */
final class Progress {
  private static final long STEP = 16 << 20;

  private final @Nullable PrintWriter terminal;
  private long bytes;
  private long shown;

  Progress(@Nullable PrintWriter terminal) {
    this.terminal = terminal;
  }

  void add(long more) {
    bytes += more;
    if (terminal != null && bytes - shown >= STEP) {
      shown = bytes;
      terminal.append("\rRead " + (bytes >> 20) + " MB").flush();
    }
  }

  void end() {
    if (terminal != null && shown > 0) {
      terminal.append("\r" + " ".repeat(20) + "\r").flush();
    }
  }

  /**
   * Java knows only whether input and output both are terminals, but Linux says it of standard
   * error.
   */
  static boolean isWatched() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
