package dev.rootcause.cli.output;

import dev.rootcause.cli.groups.Group;
import dev.rootcause.internal.door.OutputDoor;

/** What the text and the page say alike. */
final class Words {
  private Words() {}

  static String count(long count, String one, String several) {
    return count + " " + (count == 1 ? one : several);
  }

  static String entries(long count) {
    return count(count, "entry", "entries");
  }

  /** Nothing if all were logged. */
  static String neverLogged(Group group) {
    long never = group.counts().neverLogged();
    if (never == 0) {
      return "";
    }
    return never == group.count()
        ? "never logged"
        : never + " never logged, " + (group.count() - never) + " logged";
  }

  /** Nothing if all entries have the same. */
  static String messages(Group group) {
    if (group.messages() == 1) {
      return "";
    }
    String more = group.messages() == Group.MAX_MESSAGES ? " or more" : "";
    return "the messages vary: this is one of " + group.messages() + more;
  }

  /** Keeps the indentation, and no character that a terminal would obey. */
  static String harmless(String line) {
    return OutputDoor.escape(line.replace("\t", "    "));
  }
}
