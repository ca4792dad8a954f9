package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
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
  private long omitted;

  private Fields() {}

  /** The values are strings, numbers, booleans and one list of strings. */
  public static Map<String, Object> of(
      Node root, String fingerprint, Limits limits, boolean withAttachments) {
    Fields all = new Fields();
    all.fields.put("rootcause.fingerprint", fingerprint);
    Fact trace = root.deepestSpans();
    List<Map<?, ?>> spans = trace == null ? List.of() : trace.spans();
    if (trace != null) {
      trace.ids().forEach((key, id) -> all.add("", key, id));
    }
    if (!spans.isEmpty()) {
      all.fields.put(
          "rootcause.spans", spans.stream().map(span -> text(span.get("name"))).toList());
    }
    if (withAttachments) {
      KeyValues.attachments(root, limits)
          .forEach((key, value) -> all.add("attachment.", key, value));
    }
    for (Map<?, ?> span : spans) {
      if (span.get("attributes") instanceof Map<?, ?> attributes) {
        attributes.forEach((key, value) -> all.add("span.", String.valueOf(key), value));
      }
    }
    if (all.omitted > 0) {
      all.fields.put("rootcause.omitted_fields", all.omitted);
    }
    return all.fields;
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
    fields.put(name.toString(), typed ? value : text(value));
  }

  private static String text(@Nullable Object value) {
    return Text.escape(Text.cut(String.valueOf(value), MAX_VALUE_LENGTH));
  }
}
