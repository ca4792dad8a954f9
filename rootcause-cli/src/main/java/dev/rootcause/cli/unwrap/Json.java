package dev.rootcause.cli.unwrap;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON value. Asking one for what it does not have gives {@link #MISSING}. */
record Json(Type type, String text, Map<String, Json> members, List<Json> items) {
  static final Json MISSING = of(Type.NULL, "null");

  enum Type {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER_OR_BOOLEAN,
    NULL
  }

  static Json of(Type type, String text) {
    return new Json(type, text, Map.of(), List.of());
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  /** The first of these members that it has. */
  Json get(String... names) {
    for (String name : names) {
      Json member = members.get(name);
      if (member != null && member.type != Type.NULL) {
        return member;
      }
    }
    return MISSING;
  }

  boolean isScalar() {
    return type == Type.STRING || type == Type.NUMBER_OR_BOOLEAN;
  }

  /** The text of the first of these members, or null if that is no text, number or boolean. */
  @Nullable String text(String... names) {
    Json member = get(names);
    return member.isScalar() ? member.text : null;
  }

  boolean isTrue(String name) {
    return "true".equals(text(name));
  }
}
