package dev.rootcause.internal.render;

import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of values, with those of its variables that have been given room so far. */
final class RowDraft {
  /** The line break, the tabs and the {@code at} before a line of the block. */
  private static final int INDENT = 6;

  final Node owner;
  final ValueRow row;

  /** Among the rows of one exception, an earlier one prints further up. */
  final int index;

  private final @Nullable String[] pairs;
  private @Nullable String heading;
  private int length;

  RowDraft(Node owner, ValueRow row, int index) {
    this.owner = owner;
    this.row = row;
    this.index = index;
    this.pairs = new String[row.variables().size()];
  }

  /** Null unless it is a frame's. */
  ValueRow.@Nullable Code code() {
    return row instanceof ValueRow.Frame in ? in.code() : null;
  }

  boolean isEmpty() {
    return length == 0;
  }

  /** That of its variables so far. */
  int length() {
    return length;
  }

  /** What its first variable costs beyond its own text; and nothing once it has one. */
  int costToOpen() {
    return isEmpty() ? INDENT + heading().length() : 0;
  }

  void put(int variable, String pair) {
    pairs[variable] = pair;
    length += pair.length() + 1;
  }

  /** Such as {@code at Shop.java:18}, for a later row to refer to. */
  String place() {
    if (!(row instanceof ValueRow.Frame in)) {
      return "of the exception";
    }
    StackTraceElement at = in.frame();
    return at.getFileName() != null && at.getLineNumber() > 0
        ? "at " + at.getFileName() + ":" + at.getLineNumber()
        : "in " + at.getMethodName();
  }

  private String heading() {
    if (heading == null) {
      String whose =
          row instanceof ValueRow.Frame in
              ? "in " + Frames.format(in.frame())
              : "of " + owner.type();
      heading = Text.escape("values " + whose + ":");
    }
    return heading;
  }

  ValueLines.Line line() {
    List<String> shown = new ArrayList<>(pairs.length + 1);
    for (String pair : pairs) {
      if (pair != null) {
        shown.add(pair);
      }
    }
    int omitted = row.omitted() + pairs.length - shown.size();
    if (omitted > 0) {
      shown.add(ValueWriter.more(omitted));
    }
    return new ValueLines.Line(row, shown, heading() + " " + String.join(" ", shown));
  }
}
