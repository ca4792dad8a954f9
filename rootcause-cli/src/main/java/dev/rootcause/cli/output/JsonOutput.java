package dev.rootcause.cli.output;

import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.find.KeptEntries;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.SharedValues.Shared;
import dev.rootcause.cli.output.JsonWriter.Members;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;

/** Format 1 of {@code docs/triage-reference.md}. Later releases may only add members. */
public final class JsonOutput {
  private JsonOutput() {}

  public static void print(Triage triage, PrintWriter out) throws IOException {
    Tally tally = triage.tally;
    Summary summary = new Summary(triage);
    Map<Group, String> causes = new HashMap<>();
    triage.causes.forEach(
        cause -> cause.groups().forEach(group -> causes.put(group, cause.first().fingerprint)));
    Members all =
        new Members()
            .add("format", 1)
            .add("entries", triage.groups.entries())
            .add("unreadable", tally.count(Gap.UNREADABLE_ENTRY))
            .add("skippedLines", tally.count(Gap.SKIPPED_LINE))
            .add("ungrouped", triage.groups.ungrouped())
            .add("unreadFrames", tally.count(Gap.UNREAD_FRAME))
            .add("neverLogged", triage.groups.neverLogged())
            .add("ofUnknownKind", tally.count(Gap.FAILURE_OF_UNKNOWN_KIND))
            .add("lines", tally.lines())
            .add(
                "files",
                tally.files().stream()
                    .map(file -> new Members().add("name", file.name()).add("lines", file.lines())))
            .add("first", tally.period().first())
            .add("last", tally.period().last())
            .add("warnings", summary.warnings().stream())
            .add("notes", summary.notes().stream());
    if (triage.hasBaseline()) {
      all.add("newFailures", triage.newFailures());
    }
    all.add(
        "groups",
        triage.commonestFirst().stream()
            .map(group -> group(triage, group).add("cause", causes.get(group))));
    if (triage.selection.search() != null) {
      KeptEntries kept = triage.selection.kept();
      all.add(
              "found",
              triage.entries().stream()
                  .map(entry -> entry(entry).add("text", String.join("\n", kept.textOf(entry)))))
          .add("omittedFound", kept.omitted());
    }
    JsonWriter.write(all, out);
    out.println();
  }

  static Members group(Triage triage, Group group) {
    Members members =
        new Members()
            .add("fingerprint", group.fingerprint)
            .add("count", group.count())
            .add("first", group.span().first())
            .add("last", group.span().last())
            .add("rootCause", group.sample().rootCause())
            .addText("frame", group.sample().place().frame());
    if (triage.hasBaseline()) {
      members.add("new", triage.isNew(group));
    }
    if (group.counts().isInAFailureFile()) {
      long never = group.counts().neverLogged();
      members.add("logged", group.count() - never).add("neverLogged", never);
    }
    return members
        .add("shared", triage.shared.of(group).stream().map(JsonOutput::shared))
        .add("messages", group.messages());
  }

  private static Members shared(Shared shared) {
    return new Members()
        .add("name", shared.name())
        .add("value", shared.value())
        .add("count", shared.count())
        .add("of", shared.of());
  }

  static Members entry(KeptEntries.Entry entry) {
    return new Members()
        .add("file", entry.file())
        .add("line", entry.line())
        .add("time", entry.time())
        .addText("source", entry.source())
        .addText("traceId", entry.traceId())
        .addText("fingerprint", entry.fingerprint())
        .addText("rootCause", entry.rootCause())
        .add("logged", entry.logged())
        .add("matches", entry.matches());
  }
}
