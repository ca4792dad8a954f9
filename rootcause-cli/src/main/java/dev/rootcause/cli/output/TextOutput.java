package dev.rootcause.cli.output;

import static dev.rootcause.cli.output.Words.count;
import static dev.rootcause.cli.output.Words.harmless;

import dev.rootcause.cli.find.KeptEntries;
import dev.rootcause.cli.groups.Cause;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Sample;
import dev.rootcause.cli.groups.SharedValues.Shared;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** For a terminal. */
public final class TextOutput {
  private final Triage triage;
  private final PrintWriter out;

  public TextOutput(Triage triage, PrintWriter out) {
    this.triage = triage;
    this.out = out;
  }

  /** The entries that were found come first, so that their causes are on the last screen. */
  public void list() {
    triage.entries().forEach(this::print);
    triage.causes.forEach(this::print);
    summary();
  }

  public void show(Group group) {
    print(group);
    group.sample().text().lines().forEach(line -> out.println(harmless(line)));
    out.println();
    summary();
  }

  public void summary() {
    Summary summary = new Summary(triage);
    print("", summary.input());
    summary.notes().forEach(note -> print("Note: ", note));
    summary.warnings().forEach(warning -> print("Warning: ", warning));
    print("", summary.choice());
    print("", summary.totals());
  }

  private void print(KeptEntries.Entry entry) {
    print(
        "-- ",
        columns(
            entry.file() + ":" + entry.line(),
            entry.time() == null ? "" : entry.time().text(),
            entry.source(),
            entry.fingerprint(),
            Boolean.FALSE.equals(entry.logged()) ? "NEVER LOGGED" : "",
            entry.matches() ? "" : "(same trace)"));
    triage.selection.kept().textOf(entry).forEach(line -> out.println(harmless(line)));
    out.println();
  }

  private void print(Cause cause) {
    if (cause.groups().size() == 1) {
      print(cause.first());
      return;
    }
    Sample first = cause.first().sample();
    print(
        "",
        count(cause.count(), "time", "times")
            + "  in "
            + cause.groups().size()
            + " failures with one root cause");
    print("  ", first.rootCause());
    print("  at ", first.place().frame());
    for (Group group : cause.groups()) {
      print("  - ", title(group));
      print("      ", cause.pathOf(group));
      print(
          "      ",
          group.sample().rootCause().equals(first.rootCause()) ? "" : group.sample().rootCause());
      print("      ", Words.messages(group));
      printShared("      ", group);
    }
    out.println();
  }

  private void print(Group group) {
    print("", title(group));
    print("  ", group.sample().rootCause());
    print("  ", Words.messages(group));
    print("  at ", group.sample().place().frame());
    printShared("  ", group);
    out.println();
  }

  private String title(Group group) {
    return columns(
        count(group.count(), "time", "times"),
        triage.isNew(group) ? "NEW" : "",
        group.fingerprint,
        group.span().text(),
        Words.neverLogged(group).replace("never logged", "NEVER LOGGED"));
  }

  private void printShared(String indent, Group group) {
    for (Shared shared : triage.shared.of(group)) {
      print(
          indent + "shared: ",
          shared.name()
              + "="
              + shared.value()
              + " ("
              + shared.count()
              + " of "
              + shared.of()
              + ")");
    }
  }

  private static String columns(String... all) {
    return Stream.of(all).filter(column -> !column.isEmpty()).collect(Collectors.joining("  "));
  }

  /** Prints no line if there is no text. */
  private void print(String start, String text) {
    if (!text.isEmpty()) {
      out.println(start + harmless(text));
    }
  }
}
