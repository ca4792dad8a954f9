package dev.rootcause.cli.output;

import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import java.io.PrintWriter;

/** For a terminal. */
public final class TextOutput {
  private TextOutput() {}

  public static void list(Triage triage, PrintWriter out) {
    triage.groups().commonestFirst().forEach(group -> print(triage, group, out));
    out.println(triage.summary());
  }

  public static void show(Triage triage, Group group, PrintWriter out) {
    print(triage, group, out);
    group.sample().text().lines().map(Triage::harmless).forEach(out::println);
    out.println();
    out.println(triage.summary());
  }

  private static void print(Triage triage, Group group, PrintWriter out) {
    out.println(
        Triage.count(group.count(), "time", "times")
            + (triage.isNew(group) ? "  NEW" : "")
            + "  "
            + group.fingerprint
            + "  "
            + Triage.period(group));
    out.println("  " + Triage.harmless(group.sample().rootCause()));
    if (!group.sample().frame().isEmpty()) {
      out.println("  at " + Triage.harmless(group.sample().frame()));
    }
    for (Groups.Shared shared : triage.groups().sharedBy(group)) {
      out.println(
          "  shared: "
              + Triage.harmless(shared.name() + "=" + shared.value())
              + " ("
              + shared.count()
              + " of "
              + shared.of()
              + ")");
    }
    out.println();
  }
}
