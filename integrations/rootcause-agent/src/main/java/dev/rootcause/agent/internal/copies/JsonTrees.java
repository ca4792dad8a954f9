package dev.rootcause.agent.internal.copies;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the private fields of Jackson's and Gson's trees. If a version lacks one, the node is an
 * object like any other.
 */
final class JsonTrees {
  private static final int MAX_MEMBERS = 1_000;
  private static final Pattern NODE =
      Pattern.compile(
          ".*(jackson\\.databind\\.node\\.\\w+Node|gson\\.(Json(Object|Array|Primitive|Null)|internal\\.(LinkedTreeMap|LazilyParsedNumber)))");
  private static final List<String> CONTENT =
      List.of("_children", "_value", "members", "elements", "value");

  private static final ClassValue<Boolean> IS_NODE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return NODE.matcher(type.getName()).matches();
        }
      };

  private JsonTrees() {}

  /** The map, list or plain value that a node stands for; or else the value itself. */
  static @Nullable Object unwrapped(@Nullable Object value) {
    if (value == null || !IS_NODE.get(value.getClass())) {
      return value;
    }
    if (ClassFacts.of(value.getClass()).name.contains("Null")) {
      return null;
    }
    Object header = ClassFacts.read(value, "header");
    if (header != null) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      Object node = ClassFacts.read(header, "next");
      for (int i = 0;
          i < MAX_MEMBERS
              && node != null
              && node != header
              && ClassFacts.read(node, "key") instanceof String key;
          i++) {
        members.put(key, ClassFacts.read(node, "value"));
        node = ClassFacts.read(node, "next");
      }
      return node == header ? members : value;
    }
    for (String name : CONTENT) {
      Object content = ClassFacts.read(value, name);
      if (content != null && !ClassFacts.of(value.getClass()).name.startsWith("POJO")) {
        return unwrapped(content);
      }
    }
    return value;
  }
}
