package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.List;

/** Says where an exception's next rows are from, unless they are from here and now. */
final class OriginLines {
  private static final long RECENT_MILLIS = 1_000;

  private final List<ValueRow> rows;
  private final String history;
  private final long now;

  /** What holds for the rows so far. */
  private String said = "";

  /** Takes what has happened to the exception before, as the end of a sentence. */
  OriginLines(List<ValueRow> rows, String history, long now) {
    this.rows = rows;
    this.history = history;
    this.now = now;
  }

  void add(Origin origin, boolean isLaterThrow) {
    long age = now - origin.millis();
    String thread = origin.isThisThread() ? "" : origin.threadName();
    String where =
        (origin.isThisThread() ? "" : " " + ValueRow.Thrown.ELSEWHERE)
            + (age > RECENT_MILLIS ? " " + OutputDoor.duration(age) + " ago" : "");
    if (said.equals(where + history + thread)) {
      return;
    }
    said = where + history + thread;
    if (isLaterThrow) {
      rows.add(
          new ValueRow.Thrown(
              "again" + (where.isEmpty() ? " on this thread" : where) + history, thread));
    } else {
      rows.add(
          new ValueRow.Thrown(
              (where.isEmpty() ? "earlier" : where.strip())
                  + history
                  + "; the values are from then",
              thread));
    }
  }
}
