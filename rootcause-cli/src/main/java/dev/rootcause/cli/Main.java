package dev.rootcause.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.cli.entries.Application;
import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.find.Search;
import dev.rootcause.cli.find.Selection;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import dev.rootcause.cli.input.Log;
import dev.rootcause.cli.output.HtmlOutput;
import dev.rootcause.cli.output.JsonOutput;
import dev.rootcause.cli.output.TextOutput;
import dev.rootcause.cli.output.Triage;
import dev.rootcause.internal.door.OutputDoor;
import java.io.BufferedWriter;
import java.io.FileWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command. */
@Command(
    name = "rootcause-cli",
    sortOptions = false,
    description =
        "Lists the failures in Java logs, commonest first, with what their entries share.")
public final class Main implements Callable<Integer> {
  private static final int FAILED = 2;

  @Mixin private final Options options = new Options();

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Progress progress;

  private Main(InputStream in, PrintWriter out, PrintWriter err, boolean watched) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.progress = new Progress(watched ? err : null);
  }

  public static void main(String[] args) {
    System.exit(
        run(
            System.in,
            new PrintWriter(System.out, false, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            Progress.isWatched(),
            args));
  }

  static int run(
      InputStream in, PrintWriter out, PrintWriter err, boolean watched, String... args) {
    int status =
        new CommandLine(new Main(in, out, err, watched))
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  @Override
  public Integer call() throws IOException {
    try {
      options.check();
      return triage(readBaseline());
    } catch (BadInput e) {
      complain(String.valueOf(e.getMessage()));
      return FAILED;
    }
  }

  private @Nullable Baseline readBaseline() throws BadInput, IOException {
    try (Logs logs = logs(options.baseline, false)) {
      return options.baseline.isEmpty() ? null : new Baseline(logs);
    }
  }

  private int triage(@Nullable Baseline baseline) throws BadInput, IOException {
    Set<String> earlier = baseline == null ? null : baseline.fingerprints;
    String shown = options.show;
    Groups groups =
        new Groups(
            fingerprint ->
                shown == null
                    ? earlier != null && !earlier.contains(fingerprint)
                    : fingerprint.startsWith(shown));
    Search search = options.find == null ? null : new Search(options.find);
    Selection selection =
        new Selection(search, options.period(), options.html != null, groups::add);
    Tally tally;
    try (Logs logs = logs(options.files, search != null || options.html != null)) {
      tally = logs.read(selection::firstReading);
      if (selection.needsSecondReading()) {
        logs.read(selection::secondReading);
      }
    }
    if (baseline != null) {
      baseline.explain(tally);
    }
    tally.errors().forEach(this::complain);
    if (!tally.files().isEmpty()) {
      print(new Triage(groups, tally, selection, earlier));
    }
    return tally.errors().isEmpty() ? 0 : FAILED;
  }

  private Logs logs(List<String> paths, boolean mayBeReadTwice) {
    List<Log> logs = paths.stream().map(path -> new Log(path, in, mayBeReadTwice)).toList();
    return new Logs(logs, new Application(options.packages), progress);
  }

  private void print(Triage triage) throws BadInput, IOException {
    if (options.json) {
      JsonOutput.print(triage, out);
    } else if (options.html != null) {
      writePage(triage, options.html);
    } else if (options.show != null) {
      new TextOutput(triage, out).show(groupOf(triage, options.show));
    } else {
      new TextOutput(triage, out).list();
    }
  }

  private void writePage(Triage triage, Path file) throws BadInput {
    try (Writer page = new BufferedWriter(new FileWriter(file.toFile(), UTF_8))) {
      HtmlOutput.write(triage, options.files, page);
    } catch (IOException e) {
      throw new BadInput("Could not write " + e.getMessage());
    }
    new TextOutput(triage, out).summary();
    out.println("Wrote " + OutputDoor.escape(file.toString()) + ".");
  }

  private static Group groupOf(Triage triage, String start) throws BadInput {
    List<Group> found =
        triage.commonestFirst().stream()
            .filter(group -> group.fingerprint.startsWith(start))
            .toList();
    if (found.size() != 1) {
      String count = found.isEmpty() ? "No fingerprint starts" : "Several fingerprints start";
      throw new BadInput(count + " with " + start + ".");
    }
    return found.get(0);
  }

  private void complain(String message) {
    err.println("rootcause: " + OutputDoor.escape(message));
  }
}
