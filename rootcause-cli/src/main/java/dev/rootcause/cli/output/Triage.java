package dev.rootcause.cli.output;

import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.entries.Time;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import dev.rootcause.internal.door.OutputDoor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that is printed.
 *
 * @param earlier the fingerprints of the log that is compared with, or null
 */
public record Triage(Groups groups, Tally tally, @Nullable Set<String> earlier) {
  boolean isNew(Group group) {
    return earlier != null && !earlier.contains(group.fingerprint);
  }

  /** What was read, and everything that was left out. */
  public String summary() {
    return "Read "
        + count(tally.read(), "entry", "entries")
        + " of "
        + count(groups.commonestFirst().size(), "failure", "failures")
        + "; "
        + tally.unreadable()
        + " could not be read."
        + (tally.longLines() == 0
            ? ""
            : " Skipped " + count(tally.longLines(), "line", "lines") + " of over 16 MB.")
        + (groups.ungrouped() == 0
            ? ""
            : " "
                + groups.ungrouped()
                + " entries are of further failures: only the first "
                + Groups.MAX_GROUPS
                + " are listed.")
        + (groups.lacksNames()
            ? " Some values were not counted, for they have too many names."
            : "");
  }

  static String count(long count, String one, String several) {
    return count + " " + (count == 1 ? one : several);
  }

  static String period(Group group) {
    Time first = group.first();
    Time last = group.last();
    return first == null || last == null
        ? "time unknown"
        : first.equals(last) ? first.text() : first.text() + " to " + last.text();
  }

  /** Keeps the indentation, and no character that a terminal would obey. */
  static String harmless(String line) {
    return OutputDoor.escape(line.replace("\t", "    "));
  }
}
