package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.Time;
import dev.rootcause.cli.time.TimeReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a crash file, or a line of a failure file. Both are of {@code docs/report.schema.json}. */
final class ReportReader {
  private final Json report;
  private final TimeReader times;

  ReportReader(Json report, TimeReader times) {
    this.report = report;
    this.times = times;
  }

  /** Returns false if it is of a later format, or is no report after all. */
  boolean pass(Entries entries, Origin outer) {
    String count = Objects.requireNonNullElse(report.text("count"), "1");
    Json error = report.get("error");
    if (!"1".equals(report.text("formatVersion")) || !count.matches("[1-9]\\d{0,14}")) {
      return false;
    }
    long failures = Long.parseLong(count);
    Time time = time(about("time"));
    Time since = report.has("count") ? Time.better(time(report.text("since")), time) : null;
    if (error.type() == Json.Type.NULL) {
      entries.count(Gap.FAILURE_OF_UNKNOWN_KIND, failures, outer.line());
      entries.addTime(time);
      return true;
    }
    if (error.text("type") == null) {
      return false;
    }
    entries.count(Gap.FAILURE_ONLY_COUNTED, since == null ? 0 : failures, outer.line());
    entries.addTime(since);
    List<Line> lines =
        new ArrayList<>(List.of(Line.of(title(failures, since).replaceAll("\\R", " "))));
    lines.addAll(JsonEvents.linesOf(ReportText.of(report)));
    Boolean logged = report.has("logged") ? Boolean.valueOf(report.isTrue("logged")) : null;
    entries.whole(lines, 1, outer.inside("", time), new Failure.Count(failures, since, logged));
    return true;
  }

  private String title(long failures, @Nullable Time since) {
    if (since != null) {
      return "Counted without details: " + failures + " more since " + since.text();
    }
    String thread = about("thread");
    String what = report.has("process") ? "Crash file of a failure" : "Failure";
    return thread == null ? what : what + " on thread " + thread;
  }

  /** A failure file says it at the top, a crash file of its process, and a report of itself. */
  private @Nullable String about(String name) {
    for (Json owner : List.of(report, report.get("process"), report.get("error"))) {
      if (owner.text(name) != null) {
        return owner.text(name);
      }
    }
    return null;
  }

  private @Nullable Time time(@Nullable String text) {
    return text == null ? null : times.parse(text);
  }
}
