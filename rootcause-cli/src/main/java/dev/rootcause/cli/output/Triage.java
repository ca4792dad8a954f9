package dev.rootcause.cli.output;

import dev.rootcause.cli.entries.Tally;
import dev.rootcause.cli.find.KeptEntries;
import dev.rootcause.cli.find.Selection;
import dev.rootcause.cli.groups.Cause;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import dev.rootcause.cli.groups.SharedValues;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that is printed. */
public final class Triage {
  final Groups groups;
  final Tally tally;
  final Selection selection;
  final List<Cause> causes;
  final SharedValues shared;
  private final @Nullable Set<String> earlier;

  /** Takes the fingerprints of the log that is compared with, or null. */
  public Triage(Groups groups, Tally tally, Selection selection, @Nullable Set<String> earlier) {
    this.groups = groups;
    this.tally = tally;
    this.selection = selection;
    this.earlier = earlier;
    this.causes = Cause.of(groups.commonestFirst(), this::isNew);
    this.shared = new SharedValues(causes);
  }

  public List<Group> commonestFirst() {
    return groups.commonestFirst();
  }

  boolean hasBaseline() {
    return earlier != null;
  }

  boolean isNew(Group group) {
    return earlier != null && !earlier.contains(group.fingerprint);
  }

  long newFailures() {
    return commonestFirst().stream().filter(this::isNew).count();
  }

  List<KeptEntries.Entry> entries() {
    return selection.kept().inOrder(tally.files().stream().map(Tally.File::name).toList());
  }
}
