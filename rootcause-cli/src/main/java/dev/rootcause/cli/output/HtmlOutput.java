package dev.rootcause.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.cli.entries.Time;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One page that needs nothing else. Its script only filters, and never handles a log's text as
 * markup.
 */
public final class HtmlOutput {
  private static final int BARS = 40;
  private static final Pattern VALUES = Pattern.compile("\\s*at values in (\\S+?\\(.*?\\)): (.*)");

  private HtmlOutput() {}

  public static void write(Triage triage, Writer out) throws IOException {
    String[] page;
    try (InputStream template = HtmlOutput.class.getResourceAsStream("page.html")) {
      page =
          new String(Objects.requireNonNull(template).readAllBytes(), UTF_8)
              .split("<!-- here -->", -1);
    }
    List<Group> groups = triage.groups().commonestFirst();
    LongSummaryStatistics times =
        groups.stream()
            .flatMap(group -> Stream.of(group.first(), group.last()))
            .filter(Objects::nonNull)
            .mapToLong(Time::millis)
            .summaryStatistics();
    out.append(page[0]).append(text(triage.summary())).append(page[1]);
    for (Group group : groups) {
      out.append(
          "<details><summary><b>" + group.count() + "</b><span class=what><span class=cause>");
      out.append(triage.isNew(group) ? "<mark>new</mark> " : "")
          .append(text(group.sample().rootCause()));
      out.append("</span><small>" + text(group.sample().frame()) + "</small></span>");
      out.append(chart(group.overTime(times.getMin(), times.getMax(), BARS), Triage.period(group)));
      out.append(
          "</summary><p><small>"
              + group.fingerprint
              + " · "
              + Triage.period(group)
              + "</small></p>");
      out.append(shared(triage.groups().sharedBy(group)));
      out.append(
          "<h2>A sample</h2><div class=sample>"
              + sample(group.sample().text())
              + "</div></details>\n");
    }
    out.append(page[2]);
  }

  private static String chart(long[] counts, String period) {
    long most = Math.max(1, LongStream.of(counts).max().orElse(1));
    StringBuilder path = new StringBuilder("M0 23h160v1H0z");
    for (int i = 0; i < counts.length; i++) {
      path.append(
          counts[i] == 0 ? "" : "M" + 4 * i + " 23h3v-" + (2 + 21 * counts[i] / most) + "h-3z");
    }
    return "<svg role=img viewBox='0 0 160 24' aria-label='Entries over time, "
        + period
        + "'><path d='"
        + path
        + "'/></svg>";
  }

  private static String shared(List<Groups.Shared> all) {
    return all.isEmpty()
        ? ""
        : all.stream()
            .map(
                it ->
                    "<li><code>"
                        + text(it.name() + "=" + it.value())
                        + "</code> in "
                        + it.count()
                        + " of "
                        + it.of())
            .collect(Collectors.joining("", "<h2>What its entries share</h2><ul>", "</ul>"));
  }

  /** Each row of values moves to the first frame of its place that has none yet. */
  private static String sample(String entry) {
    List<String> lines = new ArrayList<>();
    List<String> beside = new ArrayList<>();
    for (String line : entry.lines().toList()) {
      Matcher row = VALUES.matcher(line);
      int frame =
          row.matches()
              ? IntStream.range(0, lines.size())
                  .filter(i -> beside.get(i).isEmpty() && lines.get(i).contains(row.group(1)))
                  .findFirst()
                  .orElse(-1)
              : -1;
      if (frame >= 0) {
        beside.set(frame, "<span class=values>" + text(row.group(2)) + "</span>");
      } else {
        lines.add(line);
        beside.add("");
      }
    }
    return IntStream.range(0, lines.size())
        .mapToObj(i -> "<div>" + text(lines.get(i)) + beside.get(i) + "</div>")
        .collect(Collectors.joining());
  }

  private static String text(String line) {
    return Triage.harmless(line).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
