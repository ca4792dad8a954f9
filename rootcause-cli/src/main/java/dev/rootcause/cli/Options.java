package dev.rootcause.cli;

import dev.rootcause.cli.find.Period;
import dev.rootcause.cli.input.Log;
import dev.rootcause.cli.time.Bound;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@SuppressWarnings({"FieldCanBeFinal", "UnusedVariable"}) // Picocli sets and reads the fields.
final class Options {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A log, a failure file or a crash file, plain or in gzip. - is standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--find",
      paramLabel = "TEXT",
      description = "Print the entries that contain the text, and the rest of their traces.")
  @Nullable String find;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "Leave out what is earlier: 2026-03-01T09:00, 2026-03-01 or 09:00.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Leave out what is later.")
  private @Nullable String until;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a page that needs no server.")
  @Nullable Path html;

  @Option(
      names = "--show",
      paramLabel = "FINGERPRINT",
      description = "Print one failure with a whole entry. The first digits are enough.")
  @Nullable String show;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Mark the failures that this earlier log lacks. May be repeated.")
  List<String> baseline = new ArrayList<>();

  @Option(
      names = "--application-packages",
      paramLabel = "PACKAGE",
      split = ",",
      description = "The packages of your own code, if the command has guessed wrong.")
  List<String> packages = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  private boolean help;

  void check() throws BadInput, IOException {
    if (Stream.of(json, html != null, show != null).filter(chosen -> chosen).count() > 1) {
      throw new BadInput("Give only one of --json, --html and --show.");
    }
    if (find != null && find.isBlank()) {
      throw new BadInput("--find needs a text.");
    }
    if (period().isEmpty()) {
      throw new BadInput("--until is earlier than --since.");
    }
    for (String file : Stream.concat(files.stream(), baseline.stream()).toList()) {
      if (!file.equals(Log.STANDARD_INPUT)) {
        check(new File(file));
      }
    }
    if (html != null
        && Files.isRegularFile(html)
        && Files.size(html) > 0
        && !html.toString().matches("(?i).*\\.html?")) {
      throw new BadInput(
          html + " exists and is no page, so it stays. After --html comes the file to write.");
    }
  }

  private void check(File log) throws BadInput, IOException {
    if (log.isDirectory()) {
      throw new BadInput(log + " is a folder. Name the logs in it.");
    }
    if (!log.canRead()) {
      throw new BadInput(log + (log.exists() ? " may not be read." : " does not exist."));
    }
    if (html != null && Files.exists(html) && Files.isSameFile(html, log.toPath())) {
      throw new BadInput(log + " is a log. Name another file after --html.");
    }
  }

  Period period() throws BadInput {
    return new Period(bound("--since", since), bound("--until", until));
  }

  private static @Nullable Bound bound(String option, @Nullable String text) throws BadInput {
    Bound bound = text == null ? null : Bound.parse(text, option.equals("--until"));
    if (text != null && bound == null) {
      throw new BadInput(
          option
              + " "
              + text
              + " is no time. Write it as 2026-03-01T09:00, with or without a zone, or as 2026-03-01 or 09:00.");
    }
    return bound;
  }
}
