package dev.rootcause.cli;

import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.Tally;
import java.util.HashSet;
import java.util.Set;

/** The failures of an earlier log. */
final class Baseline {
  private static final int MAX_FAILURES = 100_000;

  final Set<String> fingerprints = new HashSet<>();
  private final Tally tally;
  private boolean isPartial;

  /** One that says nothing would make every failure new, so it is refused. */
  Baseline(Logs logs) throws BadInput {
    tally = logs.read(this::add);
    if (!tally.errors().isEmpty() && fingerprints.isEmpty()) {
      throw new BadInput("The baseline " + tally.errors().get(0));
    }
    if (tally.lines() == 0) {
      throw new BadInput(
          "The baseline "
              + tally.files().get(0).name()
              + " is empty, so nothing can be compared with it.");
    }
    if (tally.count(Tally.Gap.UNREADABLE_ENTRY) > 0 && fingerprints.isEmpty()) {
      throw new BadInput(
          "No failure of the baseline could be read. See "
              + tally.places(Tally.Gap.UNREADABLE_ENTRY).get(0)
              + ".");
    }
    isPartial |= tally.count(Tally.Gap.UNREADABLE_ENTRY) > 0;
  }

  private void add(LogEntry entry) {
    Failure failure = entry.failure();
    if (failure != null && fingerprints.size() < MAX_FAILURES) {
      fingerprints.add(failure.fingerprint());
    }
    isPartial |= fingerprints.size() >= MAX_FAILURES;
  }

  /** Adds what the reader of the comparison must know. */
  void explain(Tally result) {
    tally.errors().forEach(error -> result.addError("The baseline " + error));
    if (isPartial) {
      result.warn(
          "Some entries of the baseline could not be read or kept, so a failure may be wrongly marked as new.");
    }
    if (fingerprints.isEmpty()) {
      result.note(
          "baseline",
          "The baseline has no failure in its " + tally.lines() + " lines, so all are new.");
    }
  }
}
