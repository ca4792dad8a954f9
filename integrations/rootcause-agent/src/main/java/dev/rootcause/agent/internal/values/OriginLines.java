package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.List;

/** Says where an exception's next rows are from, unless they are from here and now. */
final class OriginLines {
  private static final long RECENT_MILLIS = 1_000;

  private final List<ValueRow> rows;
  private final String history;
  private final Origin reader;

  /** What holds for the rows so far. */
  private String said = "";

  /**
   * Takes what has happened to the exception before, as the end of a sentence.
   *
   * @param reader the thread and the time of the output
   */
  OriginLines(List<ValueRow> rows, String history, Origin reader) {
    this.rows = rows;
    this.history = history;
    this.reader = reader;
  }

  void add(Origin origin, boolean isLaterThrow) {
    long age = reader.millis() - origin.millis();
    boolean isHere = origin.isThreadOf(reader);
    String thread = isHere ? "" : origin.threadName();
    String where =
        (isHere ? "" : " " + ValueRow.Thrown.ELSEWHERE)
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
