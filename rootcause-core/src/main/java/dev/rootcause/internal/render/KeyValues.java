package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens a tree's ids and keyed attachments for a structured log event. */
public final class KeyValues {
  private final Map<String, @Nullable Object> ids = new LinkedHashMap<>();
  private final Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
  private final Limits limits;

  private KeyValues(Limits limits) {
    this.limits = limits;
  }

  public static Map<String, @Nullable Object> of(Node root, Limits limits) {
    KeyValues all = new KeyValues(limits);
    all.collect(root);
    if (all.ids.isEmpty() && root.rescuedId != null) {
      all.ids.put(Text.escape(root.rescuedId.getKey()), Text.escape(root.rescuedId.getValue()));
    }
    all.pairs.forEach(all.ids::putIfAbsent);
    return all.ids;
  }

  static Map<String, @Nullable Object> attachments(Node root, Limits limits) {
    KeyValues all = new KeyValues(limits);
    all.collect(root);
    return all.pairs;
  }

  /** The first to claim a key keeps it: the cause, then this node, then its other children. */
  private void collect(Node node) {
    int causes = node.cause() == null ? 0 : 1;
    node.nodes.subList(0, causes).forEach(this::collect);
    for (Fact fact : node.facts) {
      if (ids.isEmpty()) {
        fact.ids().forEach((key, id) -> ids.put(Text.escape(key), Text.escape(id)));
      }
      String key = fact.label().key() == null ? null : Text.escape(fact.label().key());
      if (key != null && pairs.size() < limits.attachments() && !pairs.containsKey(key)) {
        Object data = fact.data();
        boolean scalar = data == null || data instanceof Number || data instanceof Boolean;
        pairs.put(key, scalar ? data : Text.escape(String.valueOf(data)));
      }
    }
    node.nodes.subList(causes, node.nodes.size()).forEach(this::collect);
  }
}
