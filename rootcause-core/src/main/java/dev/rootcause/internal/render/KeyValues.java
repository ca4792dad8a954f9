package dev.rootcause.internal.render;

import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens a tree's ids and keyed attachments for a structured log event. */
final class KeyValues {
  private final Map<String, @Nullable Object> ids = new LinkedHashMap<>();
  private final Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
  private final Limits limits;

  private KeyValues(Limits limits) {
    this.limits = limits;
  }

  static Map<String, @Nullable Object> of(Node root, Limits limits) {
    KeyValues all = new KeyValues(limits);
    all.collect(root);
    if (all.ids.isEmpty() && root.rescuedId != null) {
      all.ids.put(Text.escape(root.rescuedId.getKey()), Text.escape(root.rescuedId.getValue()));
    }
    all.pairs.forEach(all.ids::putIfAbsent);
    return all.ids;
  }

  /** The first to claim a key keeps it: the cause, then this node, then its other children. */
  private void collect(Node node) {
    int causes = !node.children.isEmpty() && !node.children.get(0).suppressed ? 1 : 0;
    node.children.subList(0, causes).forEach(this::collect);
    for (Entry entry : node.entries) {
      if (ids.isEmpty()) {
        Sections.ids(entry).forEach((key, id) -> ids.put(Text.escape(key), Text.escape(id)));
      }
      String key =
          entry.key().map(k -> Text.escape(Text.cut(k, limits.valueLength()))).orElse(null);
      if (key != null && pairs.size() < limits.attachments() && !pairs.containsKey(key)) {
        Object data = Values.dataOf(entry, limits);
        boolean scalar = data == null || data instanceof Number || data instanceof Boolean;
        pairs.put(key, scalar ? data : Text.escape(String.valueOf(data)));
      }
    }
    node.children.subList(causes, node.children.size()).forEach(this::collect);
  }
}
