package dev.rootcause.cli.output;

import static dev.rootcause.cli.output.Words.count;
import static dev.rootcause.cli.output.Words.entries;

import dev.rootcause.cli.entries.Frames;
import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.entries.Tally.Gap;
import dev.rootcause.cli.find.Selection;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import dev.rootcause.cli.groups.Sample;
import dev.rootcause.cli.input.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says what was read, what was guessed, and everything that was left out. */
final class Summary {
  private static final int MAX_NAMED = 5;

  private final Triage triage;
  private final Tally tally;
  private final Groups groups;
  private final Selection selection;

  Summary(Triage triage) {
    this.triage = triage;
    this.tally = triage.tally;
    this.groups = triage.groups;
    this.selection = triage.selection;
  }

  String names() {
    return some(tally.files().stream().map(Tally.File::name).toList());
  }

  String input() {
    return "Read "
        + count(tally.lines(), "line", "lines")
        + " of "
        + names()
        + (tally.lines() == 0 ? "" : ", " + tally.period().text())
        + ".";
  }

  String totals() {
    StringBuilder out =
        new StringBuilder("Read " + entries(groups.entries()))
            .append(" of " + count(triage.commonestFirst().size(), "failure", "failures"))
            .append("; " + tally.count(Gap.UNREADABLE_ENTRY) + " could not be read.");
    if (triage.hasBaseline()) {
      out.append(" " + count(triage.newFailures(), "failure is", "failures are") + " new.");
    }
    if (groups.neverLogged() > 0) {
      out.append(" " + count(groups.neverLogged(), "entry was", "entries were") + " never logged.");
    }
    if (tally.count(Gap.SKIPPED_LINE) > 0) {
      out.append(
          " Skipped " + count(tally.count(Gap.SKIPPED_LINE), "line", "lines") + " of over 16 MB.");
    }
    if (groups.ungrouped() > 0) {
      out.append(" " + groups.ungrouped() + " entries are of further failures: only the commonest ")
          .append(Groups.MAX_GROUPS + " are listed.");
    }
    if (groups.lacksNames()) {
      out.append(" Some values were not counted, for they have too many names.");
    }
    return out.toString();
  }

  /** What {@code --find}, {@code --since} and {@code --until} have chosen, or nothing. */
  String choice() {
    String period = selection.period().text();
    if (selection.search() == null) {
      return period.isEmpty() ? "" : "Only the entries " + period + " count.";
    }
    String within = period.isEmpty() ? "" : " " + period;
    if (selection.matching() == 0) {
      return "No entry" + within + " contains the text.";
    }
    String found =
        entries(selection.matching())
            + within
            + (selection.matching() == 1 ? " contains" : " contain")
            + " the text";
    long others = selection.ofSameTrace();
    return found
        + (others == 0
            ? "."
            : ", and " + count(others, "other has", "others have") + " the same trace id.");
  }

  /** Each says why the result may lack a failure or have a wrong count. */
  List<String> warnings() {
    List<String> all = new ArrayList<>(tally.warnings());
    long frames = tally.count(Gap.UNREAD_FRAME);
    String unread = frames == 0 ? "" : ", with " + count(frames, "frame", "frames") + ",";
    add(
        all,
        Gap.UNREADABLE_ENTRY,
        entries(tally.count(Gap.UNREADABLE_ENTRY))
            + unread
            + " could not be read: cut off, broken, or in a form that is not known");
    add(all, Gap.SKIPPED_LINE, "Lines of over 16 MB were skipped");
    add(
        all,
        Gap.FAILURE_OF_UNKNOWN_KIND,
        count(tally.count(Gap.FAILURE_OF_UNKNOWN_KIND), "more failure is", "more failures are")
            + " of unknown kind, because the failure file could not keep up");
    if (selection.withoutTime() > 0) {
      all.add(
          "Left out "
              + entries(selection.withoutTime())
              + " with no time or no date to compare with --since or --until.");
    }
    if (triage.commonestFirst().stream().anyMatch(group -> group.counts().mayBeDoubled())) {
      all.add("A failure that is both in a log and in a failure file counts twice.");
    }
    if (groups.lacksCounts()) {
      all.add("There are so many different failures that the counts of late ones may be too low.");
    }
    if (selection.search() != null && selection.kept().omitted() > 0) {
      all.add(
          "There is no room for "
              + selection.kept().omitted()
              + " more entries that were found. Narrow the search.");
    }
    if (selection.search() != null && selection.lacksTraces()) {
      all.add("The text is in too many traces to follow them all.");
    }
    return all;
  }

  /** Each says how something was taken. */
  List<String> notes() {
    List<String> all = new ArrayList<>(tally.notes());
    List<String> organisations =
        triage.commonestFirst().stream()
            .map(group -> group.sample().place().organisation())
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (!organisations.isEmpty()) {
      all.add(
          "Your code was taken to be in "
              + some(organisations)
              + ". If not, give --application-packages.");
    } else if (hasOnlyOthersFrames()) {
      all.add(
          "No frame is known to be of your code. To say which are, give --application-packages.");
    }
    add(
        all,
        Gap.THREAD_DUMP_FRAME,
        "Thread dumps are no failures, so "
            + count(tally.count(Gap.THREAD_DUMP_FRAME), "frame is", "frames are")
            + " left out");
    add(all, Gap.SHORTENED_LINE, "Only the first 256 KB of a line are read and searched");
    add(
        all,
        Gap.FAILURE_ONLY_COUNTED,
        "In a storm, "
            + count(tally.count(Gap.FAILURE_ONLY_COUNTED), "failure was", "failures were")
            + " only counted, with no values to compare or search");
    return all;
  }

  private boolean hasOnlyOthersFrames() {
    List<Sample> samples = triage.commonestFirst().stream().map(Group::sample).toList();
    return samples.stream().allMatch(sample -> sample.place().frames().isEmpty())
        && samples.stream().anyMatch(sample -> Frames.find(Line.of(sample.text()), 0) >= 0);
  }

  private void add(List<String> all, Gap gap, String sentence) {
    List<String> places = tally.places(gap);
    if (!places.isEmpty()) {
      all.add(sentence + ". See " + String.join(", ", places) + ".");
    }
  }

  private static String some(List<String> names) {
    String first = names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
    return names.size() > MAX_NAMED
        ? first + " and " + (names.size() - MAX_NAMED) + " more"
        : first;
  }
}
