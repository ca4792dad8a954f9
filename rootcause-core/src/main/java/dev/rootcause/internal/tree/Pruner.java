package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a tree under tighter limits, for an output that was too long. It reads no exception. */
public final class Pruner {
  private static final int LINES_PER_FRAME = 4;

  private final Limits limits;

  /** Each first occurrence that has been copied, and whether it is an ancestor of this one. */
  private final Map<Integer, Boolean> open = new HashMap<>();

  private final Map<Integer, Node> firsts = new HashMap<>();

  private boolean hasId;

  private Pruner(Limits limits) {
    this.limits = limits;
  }

  public static Node within(Node root, Limits limits) {
    Pruner pruner = new Pruner(limits);
    pruner.index(root);
    NodeDraft copy = pruner.copy(root, 1);
    copy.rescuedId = pruner.hasId ? null : firstId(root);
    int kept = Math.min(root.caught.size(), limits.children() - 1);
    copy.caught =
        root.caught.subList(0, kept).stream()
            .map(each -> each.with(within(each.node(), limits)))
            .toList();
    copy.omittedCaught += root.caught.size() - kept;
    return copy.build();
  }

  public static Node withoutValues(Node root) {
    return NodeDraft.copyOf(root, (node, copy) -> copy.valueRows = List.of());
  }

  private void index(Node node) {
    firsts.putIfAbsent(node.id, node);
    node.nodes.forEach(this::index);
  }

  private static Map.@Nullable Entry<String, String> firstId(Node node) {
    Map.Entry<String, String> id = node.rescuedId;
    for (int i = 0; id == null && i < node.facts.size(); i++) {
      id = node.facts.get(i).ids().entrySet().stream().findFirst().orElse(null);
    }
    for (int i = 0; id == null && i < node.nodes.size(); i++) {
      id = firstId(node.nodes.get(i));
    }
    return id;
  }

  private NodeDraft copy(Node place, int level) {
    // A repeat takes the place of a first occurrence that was cut away.
    Node whole = firsts.getOrDefault(place.id, place);
    NodeDraft node = new NodeDraft(whole);
    int length = limits.messageLength();
    node.limits = limits;
    node.rescuedId = null;
    node.suppressed = place.isSuppressed();
    node.message = node.message == null ? null : Text.cut(node.message, length);
    node.description = node.description == null ? null : Text.cut(node.description, length);
    node.remarks = Text.cut(String.join("\n", node.remarks), length).lines().toList();
    Boolean isAncestor = open.putIfAbsent(whole.id, true);
    if (isAncestor != null) {
      node.repeat(whole.id, isAncestor);
      return node;
    }
    node.valueRows = fewer(whole.valueRows);
    for (Fact fact : whole.facts) {
      if (limits.hasRoom(node.facts.size(), fact.isSection())) {
        node.facts.add(fact.within(limits));
        hasId |= !fact.ids().isEmpty();
      } else {
        node.omittedAttachments++;
      }
    }
    int kept = level < limits.depth() ? Math.min(limits.children(), whole.nodes.size()) : 0;
    node.omittedChildren += whole.nodes.size() - kept;
    for (int i = 0; i < kept; i++) {
      Node child = whole.nodes.get(i);
      boolean skips = i == 0 && level == limits.depth() - limits.tail();
      NodeDraft copy = copy(skips ? skipToTail(node, child) : child, level + 1);
      copy.suppressed = child.isSuppressed();
      node.nodes.add(copy.build());
    }
    open.put(whole.id, false);
    return node;
  }

  /** A frame's values take the room of several lines. A library's frames give way first. */
  private List<ValueRow> fewer(List<ValueRow> rows) {
    List<ValueRow> kept = new ArrayList<>();
    int room = limits.lines() / LINES_PER_FRAME;
    long forLibraries =
        room - rows.stream().filter(row -> row.note() == null && !isLibrarys(row)).count();
    for (ValueRow row : rows) {
      if (row.note() != null || (isLibrarys(row) ? forLibraries-- > 0 : room-- > 0)) {
        kept.add(row);
      }
    }
    if (kept.size() < rows.size()) {
      kept.add(
          ValueRow.Missing.frames(
              rows.size() - kept.size(),
              "the output is at its limit; raise the rootcause.limit settings"));
    }
    return List.copyOf(kept);
  }

  private static boolean isLibrarys(ValueRow row) {
    return row instanceof ValueRow.Frame in && in.code() == ValueRow.Code.LIBRARY;
  }

  private Node skipToTail(NodeDraft parent, Node first) {
    Deque<Node> last = new ArrayDeque<>();
    for (Node next = first; next != null; next = next.cause()) {
      last.add(next);
      if (last.size() > limits.tail()) {
        parent.omittedCauses += 1 + last.remove().omittedCauses();
      }
    }
    return last.element();
  }
}
