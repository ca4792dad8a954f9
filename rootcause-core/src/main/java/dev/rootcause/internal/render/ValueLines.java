package dev.rootcause.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.VariableText;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The values of one tree as text. An exception shares its room with its causes, and the root cause
 * is served first. Each other member of a failure has room of its own.
 */
final class ValueLines {
  private static final int MIN_ROW = 160;
  private static final int MAX_ROW = 850;

  private final IdentityHashMap<Node, List<Line>> lines = new IdentityHashMap<>(4);
  private final int memberBytes;

  private final RepeatedValues repeats = new RepeatedValues();

  /**
   * A row, and its variables as {@code name=value}.
   *
   * @param text all on one line, as in the block
   */
  record Line(ValueRow row, List<String> pairs, String text) {
    static Line note(ValueRow row) {
      return new Line(row, List.of(), Text.escape(String.valueOf(row.note())));
    }

    static Line of(ValueRow row, List<String> pairs, Node owner) {
      StringBuilder text = new StringBuilder(256).append("values ");
      String place =
          row instanceof ValueRow.Frame in
              ? Frames.format(in.frame(), text.append("in "))
              : text.append("of ").append(owner.type()).toString();
      text.setLength(0);
      text.append(Text.escape(place)).append(':');
      pairs.forEach(pair -> text.append(' ').append(pair));
      return new Line(row, pairs, text.toString());
    }

    /** That of the variables, with a blank between each two. */
    int length() {
      int length = pairs.size() - 1;
      for (String pair : pairs) {
        length += pair.length();
      }
      return Math.max(0, length);
    }

    /** The variables alone, on as many lines as they need. */
    List<String> wrapped() {
      List<String> all = new ArrayList<>();
      for (String pair : pairs) {
        int last = all.size() - 1;
        if (last >= 0 && all.get(last).length() + pair.length() < Table.WIDTH) {
          all.set(last, all.get(last) + " " + pair);
        } else {
          all.add(pair);
        }
      }
      return all;
    }
  }

  ValueLines(Node top, Limits limits, Config config) {
    memberBytes = config.carrierBytes();
    addChain(top, Math.min(5L * memberBytes / 2, 5L * limits.outputBytes() / 8));
  }

  List<Line> of(Node node) {
    return lines.getOrDefault(node, List.of());
  }

  private void addChain(Node top, long bytes) {
    Deque<Node> chain = new ArrayDeque<>();
    int left = 0;
    for (Node node = top; node != null; node = node.cause()) {
      chain.push(node);
      for (ValueRow row : node.valueRows) {
        left += row.note() == null ? 1 : 0;
      }
      for (int i = node.cause() == null ? 0 : 1; i < node.nodes.size(); i++) {
        addChain(node.nodes.get(i), memberBytes);
      }
    }
    long room = bytes;
    // What a person reads at a glance. Only many frames take more.
    long brief = 5L * memberBytes / 8;
    for (Node node : chain) {
      List<Line> kept = new ArrayList<>();
      int omitted = 0;
      for (ValueRow row : node.valueRows) {
        if (row.note() != null) {
          kept.add(Line.note(row));
          continue;
        }
        // The first rows are nearest the failure, so they may take more than their share.
        int share =
            (int)
                Math.min(
                    MAX_ROW, Math.max(MIN_ROW, (room == bytes ? 3 : 2) * brief / (left-- + 1)));
        Line line =
            room < 0 ? null : Line.of(row, VariableText.pairs(repeats.referring(row), share), node);
        boolean isFirst = room == bytes;
        brief -= line == null ? 0 : line.length();
        room -= line == null ? 0 : line.text.getBytes(UTF_8).length;
        if (line != null && (room >= 0 || isFirst)) {
          kept.add(line);
          repeats.remember(row, line.pairs);
        } else {
          omitted++;
        }
      }
      if (omitted > 0) {
        kept.add(
            Line.note(ValueRow.Missing.frames(omitted, "raise rootcause.limit.carrier-bytes")));
      }
      if (!kept.isEmpty()) {
        lines.put(node, kept);
      }
    }
  }
}
