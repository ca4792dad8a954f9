package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Failure;

/** How often a failure happened, and what failure files say of whether it was logged. */
public final class Counts {
  private long all;
  private long logged;
  private long neverLogged;

  void add(Failure.Count count) {
    all += count.times();
    if (count.logged() != null) {
      logged += count.logged() ? count.times() : 0;
      neverLogged += count.logged() ? 0 : count.times();
    }
  }

  public long all() {
    return all;
  }

  public long neverLogged() {
    return neverLogged;
  }

  public boolean isInAFailureFile() {
    return logged + neverLogged > 0;
  }

  /** Whether a log has it, and so does a failure file that says that it was logged. */
  public boolean mayBeDoubled() {
    return logged > 0 && all > logged + neverLogged;
  }
}
