package dev.rootcause.cli;

import dev.rootcause.cli.entries.Application;
import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.input.Log;
import dev.rootcause.cli.input.LogFile;
import dev.rootcause.cli.input.NotText;
import dev.rootcause.cli.unwrap.LogReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** Reads several logs as one. */
record Logs(List<Log> all, Application application, Progress progress) implements Closeable {

  Tally read(Consumer<LogEntry> each) {
    Tally tally = new Tally();
    for (Log log : all) {
      try (InputStream raw = log.open();
          Entries entries = new Entries(log.name(), tally, application, each)) {
        LogReader.read(LogFile.decode(raw, progress::add), log.name(), entries);
      } catch (NotText e) {
        tally.addError(log.name() + " " + e.getMessage());
      } catch (IOException e) {
        String reason = e.getMessage() == null ? "It is cut off" : e.getMessage();
        tally.addError(
            log.name() + " could not be read to its end, and counts as far as it was: " + reason);
      }
    }
    return tally;
  }

  @Override
  public void close() throws IOException {
    progress.end();
    for (Log log : all) {
      log.close();
    }
  }
}
