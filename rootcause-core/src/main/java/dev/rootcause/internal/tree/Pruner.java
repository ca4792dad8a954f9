package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a tree under tighter limits, for an output that was too long. It reads no exception. */
public final class Pruner {
  private final Limits limits;

  /** Each first occurrence that has been copied, and whether it is an ancestor of this one. */
  private final IdentityHashMap<Node, Boolean> open = new IdentityHashMap<>();

  private boolean hasId;

  private Pruner(Limits limits) {
    this.limits = limits;
  }

  public static Node within(Node root, Limits limits) {
    Pruner pruner = new Pruner(limits);
    Node copy = pruner.copy(root, 1);
    copy.rescuedId = pruner.hasId ? null : firstId(root);
    return copy;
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

  private Node copy(Node place, int level) {
    // A repeat takes the place of a first occurrence that was cut away.
    Node whole = place.first == null ? place : place.first;
    Node node = new Node(whole, limits);
    node.suppressed = place.suppressed;
    Boolean isAncestor = open.putIfAbsent(whole, true);
    if (isAncestor != null) {
      node.repeat(whole, isAncestor);
      return node;
    }
    node.omittedAttachments = whole.omittedAttachments;
    for (Fact fact : whole.facts) {
      if (limits.hasRoom(node.facts.size(), fact.isSection())) {
        node.facts.add(fact.within(limits));
        hasId |= !fact.ids().isEmpty();
      } else {
        node.omittedAttachments++;
      }
    }
    int kept = level < limits.depth() ? Math.min(limits.children(), whole.nodes.size()) : 0;
    node.omittedChildren = whole.omittedChildren + whole.nodes.size() - kept;
    node.omittedCauses = whole.omittedCauses;
    for (int i = 0; i < kept; i++) {
      Node child = whole.nodes.get(i);
      boolean skips = i == 0 && level == limits.depth() - limits.tail();
      node.nodes.add(copy(skips ? skipToTail(node, child) : child, level + 1));
      node.nodes.get(i).suppressed = child.suppressed;
    }
    open.put(whole, false);
    return node;
  }

  private Node skipToTail(Node parent, Node first) {
    Deque<Node> last = new ArrayDeque<>();
    for (Node next = first; next != null; next = next.cause()) {
      last.add(next);
      if (last.size() > limits.tail()) {
        parent.omittedCauses += 1 + last.remove().omittedCauses;
      }
    }
    return last.element();
  }
}
