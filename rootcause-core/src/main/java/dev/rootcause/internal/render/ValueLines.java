package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The values of one tree as text. An exception shares one {@link ValueBudget} with its causes. Each
 * other member of a failure has one of its own.
 */
final class ValueLines {
  private final IdentityHashMap<Node, List<Line>> lines = new IdentityHashMap<>(4);
  private final int carrierBytes;

  /**
   * A row, and its variables as {@code name=value}.
   *
   * @param text all on one line, as in the block
   */
  record Line(ValueRow row, List<String> pairs, String text) {
    static Line note(ValueRow row) {
      return new Line(row, List.of(), Text.escape(String.valueOf(row.note())));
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
    this(top, Math.min(5L * config.carrierBytes() / 2, 5L * limits.outputBytes() / 8), config);
  }

  private ValueLines(Node top, long limit, Config config) {
    carrierBytes = config.carrierBytes();
    addChain(top, limit);
  }

  static ValueLines ofCaught(Node caught, Config config) {
    return new ValueLines(caught, config.carrierBytes(), config);
  }

  List<Line> of(Node node) {
    return lines.getOrDefault(node, List.of());
  }

  /** Takes the bytes that even the application's frames must keep within. */
  private void addChain(Node top, long limit) {
    Deque<Node> chain = new ArrayDeque<>();
    for (Node node = top; node != null; node = node.cause()) {
      if (!node.valueRows.isEmpty()) {
        chain.push(node);
      }
      for (int i = node.cause() == null ? 0 : 1; i < node.nodes.size(); i++) {
        addChain(node.nodes.get(i), carrierBytes);
      }
    }
    List<RowDraft> rows = new ArrayList<>();
    boolean hasVariables = false;
    for (Node node : chain) {
      for (ValueRow row : node.valueRows) {
        rows.add(new RowDraft(node, row, rows.size()));
        hasVariables |= row.note() == null;
      }
    }
    if (hasVariables) {
      new ValueBudget(rows, Math.min(limit, 7L * carrierBytes / 8), limit).spend();
    }
    int omitted = 0;
    for (RowDraft draft : rows) {
      if (draft.row.note() != null) {
        add(draft.owner, Line.note(draft.row));
      } else if (draft.isEmpty()) {
        omitted++;
      } else {
        add(draft.owner, draft.line());
      }
    }
    if (omitted > 0) {
      add(
          chain.element(),
          Line.note(
              ValueRow.Missing.frames(
                  omitted, "raise rootcause.limit.carrier-bytes, which sizes this block")));
    }
  }

  private void add(Node node, Line line) {
    lines.computeIfAbsent(node, any -> new ArrayList<>()).add(line);
  }
}
