package dev.rootcause.internal.render;

import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the frame of a tree beneath which each row of values prints. A root cause prints the frames
 * that it shares with its wrappers, so it prints their values too, unless either is from elsewhere.
 */
final class ValuePlaces {
  private final ValueLines lines;
  private final IdentityHashMap<Node, NavigableMap<Integer, List<String>>> placed =
      new IdentityHashMap<>(4);
  private final IdentityHashMap<Node, List<ValueLines.Line>> apart = new IdentityHashMap<>(4);

  /** Takes how many of each stack's frames can print at all. */
  ValuePlaces(Node top, ValueLines lines, int frames) {
    this.lines = lines;
    place(top, frames);
  }

  /** The lines to print beneath the node's frames, by the index of each. */
  NavigableMap<Integer, List<String>> beneath(Node node) {
    return placed.getOrDefault(node, Collections.emptyNavigableMap());
  }

  /** The rows that have no frame to stand beneath, and the notes, in order. */
  List<ValueLines.Line> apart(Node node) {
    return apart.getOrDefault(node, List.of());
  }

  /** Where the row's frame is in the stack, from an index on; or -1. */
  @SuppressWarnings("ReferenceEquality")
  static int indexOf(ValueRow row, List<StackTraceElement> frames, int from) {
    int same = -1;
    for (int i = from;
        row instanceof ValueRow.Frame in && in.depth() >= 0 && i < frames.size();
        i++) {
      // Identity tells the calls of a recursion apart, unless the stack trace has been replaced.
      if (frames.get(i) == in.frame()) {
        return i;
      }
      same = same < 0 && Frames.same(frames.get(i), in.frame()) ? i : same;
    }
    return same;
  }

  private void place(Node node, int frames) {
    node.nodes.forEach(child -> place(child, frames));
    int next = 0;
    for (ValueLines.Line line : lines.of(node)) {
      int index = indexOf(line.row(), node.frames(), next);
      next = Math.max(next, index + 1);
      if (index != 0 && frames > 1 && handDown(node, line)) {
        continue;
      }
      if (index >= 0 && index < frames) {
        put(node, index, line);
      } else {
        apart.computeIfAbsent(node, any -> new ArrayList<>()).add(line);
      }
    }
  }

  /** Gives the row to the deepest cause that has its frame, and no values from there on. */
  private boolean handDown(Node wrapper, ValueLines.Line line) {
    Node cause = wrapper.cause();
    if (!(line.row() instanceof ValueRow.Frame in)
        || in.depth() < 0
        || cause == null
        || wrapper.otherFailures() > 0
        || !originOf(wrapper).equals(originOf(cause))) {
      return false;
    }
    if (handDown(cause, line)) {
      return true;
    }
    int index = cause.frames().size() - 1 - in.depth();
    boolean fits =
        index > 0
            && Frames.same(cause.frames().get(index), in.frame())
            && beneath(cause).ceilingKey(index) == null;
    if (fits) {
      put(cause, index, line);
    }
    return fits;
  }

  /** What is said of the throw, above all its values; or else empty. */
  static String originOf(Node node) {
    return !node.valueRows.isEmpty() && node.valueRows.get(0) instanceof ValueRow.Thrown thrown
        ? thrown.text()
        : "";
  }

  private void put(Node node, int index, ValueLines.Line line) {
    placed.computeIfAbsent(node, any -> new TreeMap<>()).put(index, line.wrapped());
  }
}
