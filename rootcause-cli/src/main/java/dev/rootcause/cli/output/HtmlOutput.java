package dev.rootcause.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.cli.find.KeptEntries;
import dev.rootcause.cli.find.Search;
import dev.rootcause.cli.groups.Cause;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Timeline;
import dev.rootcause.cli.output.JsonWriter.Members;
import dev.rootcause.cli.time.Span;
import dev.rootcause.cli.time.Time;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * One page that needs nothing else. The log's text is only ever data in it, which its script sets
 * as text and never as markup.
 */
public final class HtmlOutput {
  private static final List<String> SCRIPTS =
      List.of("elements.js", "chart.js", "entry.js", "search.js", "page.js");

  private final Triage triage;
  private final Span span = new Span();

  private HtmlOutput(Triage triage) {
    this.triage = triage;
    triage.commonestFirst().forEach(group -> span.add(group.span()));
  }

  /** Takes the logs as the command line had them. */
  public static void write(Triage triage, List<String> paths, Writer out) throws IOException {
    String[] page = resource("page.html").split("/\\* here \\*/", -1);
    out.append(page[0]).append(resource("page.css")).append(page[1]);
    JsonWriter.write(
        new HtmlOutput(triage).data().add("paths", paths.stream()), new WithoutTags(out));
    out.append(page[2]);
    for (String script : SCRIPTS) {
      out.append(resource(script));
    }
    out.append(page[3]);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlOutput.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  private Members data() {
    Summary summary = new Summary(triage);
    KeptEntries kept = triage.selection.kept();
    Search search = triage.selection.search();
    // The text may be a secret, so the page has it only if it shows in an entry.
    boolean showsSearch = search != null && kept.lines().stream().anyMatch(search::isIn);
    return new Members()
        .add("names", summary.names())
        .add("input", summary.input())
        .add("totals", summary.totals())
        .add("choice", summary.choice())
        .add("warnings", summary.warnings().stream())
        .add("notes", summary.notes().stream())
        .add("isNarrowed", search != null)
        .add("find", search != null && showsSearch ? search.text() : "")
        .add("axis", axis())
        .add(
            "causes",
            triage.causes.stream()
                .map(cause -> cause.groups().stream().map(group -> group(cause, group))))
        .add("omitted", kept.omitted())
        .add("lines", kept.lines().stream())
        .add(
            "entries",
            triage.entries().stream()
                .map(entry -> JsonOutput.entry(entry).add("text", entry.text())));
  }

  /** When each bar begins, and when the last one ends. */
  private Members axis() {
    Time first = span.first();
    Time last = span.last();
    if (first == null || last == null) {
      return new Members().add("times", new long[0]);
    }
    long width = Timeline.widthFor(first.millis(), last.millis());
    LongStream bars =
        LongStream.rangeClosed(
            Math.floorDiv(first.millis(), width), Math.floorDiv(last.millis(), width) + 1);
    return new Members()
        .add("seconds", width / 1_000)
        .add("times", bars.mapToObj(bar -> first.at(bar * width)));
  }

  private Members group(Cause cause, Group group) {
    Time first = span.first();
    Time last = span.last();
    return JsonOutput.group(triage, group)
        .add("period", group.span().text())
        .add("path", cause.groups().size() > 1 ? cause.pathOf(group) : "")
        .add("logging", Words.neverLogged(group))
        .add("variety", Words.messages(group))
        .add(
            "bars",
            first == null || last == null ? new long[0] : group.timeline().bars(first, last))
        .add("where", group.sample().where())
        .add("sample", group.sample().text());
  }

  /** JSON has this sign only in strings, where its escape means the same and can end no script. */
  private static final class WithoutTags extends FilterWriter {
    WithoutTags(Writer out) {
      super(out);
    }

    @Override
    public void write(char[] chars, int from, int length) throws IOException {
      write(new String(chars, from, length), 0, length);
    }

    @Override
    public void write(String text, int from, int length) throws IOException {
      out.write(text.substring(from, from + length).replace("<", "\\u003c"));
    }
  }
}
