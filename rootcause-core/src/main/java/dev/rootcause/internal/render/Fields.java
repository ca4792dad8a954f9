package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.RowText;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A tree's spans and keyed attachments as the fields of a JSON log entry. */
public final class Fields {
  /** Each name is a column in somebody's index. */
  private static final int MAX_FIELDS = 64;

  private static final int MAX_KEY_LENGTH = 100;
  private static final int MAX_VALUE_LENGTH = 1_024;

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final Set<String> keys = new HashSet<>();
  private final Map<String, List<String>> rows = new HashMap<>();
  private long omitted;

  private final boolean typedFields;

  private Fields(boolean typedFields) {
    this.typedFields = typedFields;
  }

  /** The values are strings, numbers, booleans and lists of strings. */
  public static Map<String, Object> of(Node root, Config config) {
    return of(root, root, config);
  }

  /** An entry that has no exception takes its attachments and spans from the latest caught one. */
  public static Map<String, Object> ofWarning(Node top, Config config) {
    return of(top, top.caught.get(0).node(), config);
  }

  private static Map<String, Object> of(Node root, Node subject, Config config) {
    Fields all = new Fields(config.typedFields());
    Fact trace = subject.deepestSpans() != null ? subject.deepestSpans() : root.deepestSpans();
    List<Table.Row> spans = trace == null ? List.of() : trace.spans();
    if (trace != null) {
      trace.ids().forEach((key, id) -> all.add("", key, id));
    }
    if (!spans.isEmpty()) {
      all.fields.put("rootcause.spans", spans.stream().map(span -> text(span.name())).toList());
    }
    if (config.logCarrier()) {
      KeyValues.attachments(subject, config.limits())
          .forEach((key, value) -> all.add("attachment.", key, value));
    }
    for (Table.Row span : spans) {
      Object[] attributes = span.attributes();
      for (int i = 0; i < attributes.length; i += 2) {
        all.add("span.", (String) attributes[i], attributes[i + 1]);
      }
    }
    all.addValues(root, new ValueLines(root, config.limits(), config));
    all.addLines("rootcause.caught", CaughtLines.of(root, config.limits(), config));
    all.addRows(root);
    if (all.omitted > 0) {
      all.fields.put("rootcause.omitted_fields", all.omitted);
    }
    return all.fields;
  }

  /** The root cause comes first. */
  private void addValues(Node root, ValueLines values) {
    List<String> lines = new ArrayList<>();
    addValues(root, values, lines);
    addLines("rootcause.values", lines);
  }

  private void addLines(String name, List<String> lines) {
    int kept = Math.min(lines.size(), MAX_FIELDS);
    omitted += lines.size() - kept;
    if (kept > 0) {
      fields.put(name, lines.subList(0, kept).stream().map(Fields::text).toList());
    }
  }

  private static void addValues(Node node, ValueLines values, List<String> lines) {
    int causes = node.cause() == null ? 0 : 1;
    node.nodes.subList(0, causes).forEach(cause -> addValues(cause, values, lines));
    lines.addAll(StackLines.passed(node));
    for (ValueLines.Line line : values.of(node)) {
      String text = line.text();
      lines.add(text.startsWith("values ") ? text.substring("values ".length()) : text);
    }
    node.nodes.subList(causes, node.nodes.size()).forEach(other -> addValues(other, values, lines));
  }

  /** One field lists all rows of a kind, so that none of their keys becomes a column. */
  private void addRows(Node node) {
    node.nodes.forEach(this::addRows);
    for (Fact fact : node.facts) {
      if (fact instanceof Fact.Rows each && !each.table().isSpans()) {
        Table table = each.table();
        List<String> lines = rows.computeIfAbsent(table.kind(), kind -> new ArrayList<>());
        table.rows().stream()
            .limit(Math.max(0, MAX_FIELDS - lines.size()))
            .forEach(row -> RowText.add(lines, row, Integer.MAX_VALUE, MAX_VALUE_LENGTH));
        fields.put("rootcause." + table.kind() + "s", lines.stream().map(Fields::text).toList());
      }
    }
  }

  /** The first value of a key stays. A dot would make {@code db.system} both text and object. */
  private void add(String group, String key, @Nullable Object value) {
    if (value == null || !keys.add(group + key)) {
      return;
    }
    if (keys.size() > MAX_FIELDS) {
      omitted++;
      return;
    }
    StringBuilder name = new StringBuilder("rootcause.").append(group);
    key.chars()
        .limit(MAX_KEY_LENGTH)
        .forEach(c -> name.append(c < 128 && Character.isLetterOrDigit(c) ? (char) c : '_'));
    boolean typed =
        value instanceof Boolean
            || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    while (name.charAt(name.length() - 1) == '.' || fields.containsKey(name.toString())) {
      name.append('_');
    }
    fields.put(name.toString(), typed && typedFields ? value : text(value));
  }

  private static String text(@Nullable Object value) {
    return Text.escape(Text.cut(String.valueOf(value), MAX_VALUE_LENGTH));
  }
}
