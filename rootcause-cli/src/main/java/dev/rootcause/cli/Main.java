package dev.rootcause.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.LogReader;
import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import dev.rootcause.cli.input.LogFile;
import dev.rootcause.cli.output.HtmlOutput;
import dev.rootcause.cli.output.JsonOutput;
import dev.rootcause.cli.output.TextOutput;
import dev.rootcause.cli.output.Triage;
import dev.rootcause.internal.door.OutputDoor;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command. */
@Command(
    name = "rootcause-cli",
    description =
        "Lists the failures in Java logs, commonest first, with what their entries share.")
@SuppressWarnings({"FieldCanBeFinal", "UnusedVariable"}) // Picocli sets and reads the fields.
public final class Main implements Callable<Integer> {
  private static final int FAILED = 2;
  private static final int MAX_EARLIER = 100_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Text or JSON, compressed or not. - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a page that needs no server.")
  private @Nullable Path html;

  @Option(
      names = "--show",
      paramLabel = "FINGERPRINT",
      description = "Print one failure with a whole entry. The first digits are enough.")
  private @Nullable String show;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Mark the failures that this earlier log lacks. May be repeated.")
  private List<String> baseline = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  private boolean help;

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Progress progress;
  private int status;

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
    if (Stream.of(json, html != null, show != null).filter(chosen -> chosen).count() > 1) {
      return fail("Give only one of --json, --html and --show.");
    }
    for (String file :
        Stream.concat(files.stream(), baseline.stream())
            .filter(name -> !name.equals("-"))
            .toList()) {
      File log = new File(file);
      if (!log.canRead() || log.isDirectory()) {
        return fail(
            file
                + (log.isDirectory()
                    ? " is a folder. Name the logs in it."
                    : log.exists() ? " may not be read." : " does not exist."));
      } else if (html != null && Files.exists(html) && Files.isSameFile(html, log.toPath())) {
        return fail(file + " is a log. Name another file after --html.");
      }
    }
    if (html != null
        && Files.isRegularFile(html)
        && Files.size(html) > 0
        && !html.toString().matches("(?i).*\\.html?")) {
      return fail(
          html + " exists and is no page, so it stays. After --html comes the file to write.");
    }
    Set<String> earlier = new HashSet<>();
    Tally before =
        read(
            baseline,
            entry -> earlier.add(earlier.size() < MAX_EARLIER ? entry.fingerprint() : ""));
    Groups groups = new Groups();
    Triage triage =
        new Triage(groups, read(files, groups::add), baseline.isEmpty() ? null : earlier);
    progress.end();
    if (before.unreadable() > 0 || earlier.contains("")) {
      err.println(
          "rootcause: Some entries of the baseline could not be read or kept, so a failure may be wrongly marked as new.");
    }
    print(triage);
    return status;
  }

  private Tally read(List<String> names, Consumer<LogEntry> each) {
    Tally tally = new Tally(each);
    for (String name : names) {
      try (InputStream raw = name.equals("-") ? in : new FileInputStream(name)) {
        LogReader.read(LogFile.decode(raw, progress::add), tally);
      } catch (IOException e) {
        fail(
            name + " could not be read to its end, and counts as far as it was: " + e.getMessage());
      }
    }
    return tally;
  }

  private void print(Triage triage) throws IOException {
    String wanted = show;
    if (json) {
      JsonOutput.print(triage, out);
    } else if (html != null) {
      try (Writer page =
          new OutputStreamWriter(new java.io.FileOutputStream(html.toFile()), UTF_8)) {
        HtmlOutput.write(triage, page);
        out.println(triage.summary() + " Wrote " + OutputDoor.escape(html.toString()) + ".");
      } catch (IOException e) {
        fail("Could not write " + e.getMessage());
      }
    } else if (wanted == null) {
      TextOutput.list(triage, out);
    } else {
      List<Group> found =
          triage.groups().commonestFirst().stream()
              .filter(group -> group.fingerprint.startsWith(wanted))
              .toList();
      if (found.size() == 1) {
        TextOutput.show(triage, found.get(0), out);
      } else {
        fail(
            (found.isEmpty() ? "No fingerprint starts" : "Several fingerprints start")
                + " with "
                + wanted
                + ".");
      }
    }
  }

  @SuppressWarnings("CanIgnoreReturnValueSuggester")
  private int fail(String message) {
    err.println("rootcause: " + OutputDoor.escape(message));
    status = FAILED;
    return status;
  }
}
