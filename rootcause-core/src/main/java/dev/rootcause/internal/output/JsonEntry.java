package dev.rootcause.internal.output;

import dev.rootcause.internal.text.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds to a JSON entry that a logger has written, for layouts that take no further members. */
public final class JsonEntry {
  private static final Pattern TRACE_NAME =
      Pattern.compile("(?i).*stack_?trace|exception|throwable|full_message");

  /** A stack trace has a frame, or else ends with a line break. */
  private static final Pattern TRACE = Pattern.compile("\\n\\s*(at |Caused by: |Suppressed: |\\z)");

  /** A blank line, and then the name of a class. */
  private static final Pattern AFTER_MESSAGE =
      Pattern.compile("\\n\\n(?=(<#\\w+> )?[\\w$]+\\.[\\w.$]+[:\\r\\n])");

  private JsonEntry() {}

  /** Where the text's one object closes, or -1 if the text is anything else. */
  public static int end(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '{') {
        depth++;
      } else if (depth == 0 && c > ' ' && c != ',') {
        // A layout that writes an array puts the comma before each object.
        return -1;
      } else if (c == '"') {
        i = stringEnd(text, i);
      } else if (c == '}' && --depth == 0) {
        return text.indexOf('"') >= 0 && text.substring(i + 1).trim().isEmpty() ? i : -1;
      }
    }
    return -1;
  }

  /** Puts the fields before the closing brace, less those that the object has already. */
  public static String withFields(String json, Map<String, Object> fields) {
    StringBuilder out = new StringBuilder(json.substring(0, json.lastIndexOf('}')).stripTrailing());
    int members = out.length();
    (json.contains("\"short_message\"") ? forGelf(fields) : fields)
        .forEach(
            (name, value) -> {
              if (!json.contains('"' + name + '"')) {
                Json.member(out, name, value);
              }
            });
    return out.append(json, members, json.length()).toString();
  }

  /** GELF has a prefix for further members, and strings and numbers alone. */
  public static Map<String, Object> forGelf(Map<String, Object> fields) {
    Map<String, Object> flat = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> flat.put("_" + key, value instanceof Number ? value : value.toString()));
    return flat;
  }

  /** Changes each member that holds a stack trace as text. The object need not be complete. */
  public static String withTraces(String json, UnaryOperator<String> change) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    String name = "";
    for (int open = json.indexOf('"'), last = 0; open >= 0; open = json.indexOf('"', last + 1)) {
      boolean isValue = json.substring(last, open).trim().matches("\"\\s*:");
      last = stringEnd(json, open);
      String text = json.substring(open + 1, last);
      if (isValue && TRACE_NAME.matcher(name).matches()) {
        Json.write(out.append(json, copied, open), inMember(name, Json.unescape(text), change));
        copied = Math.min(last + 1, json.length());
      }
      name = text;
    }
    return out.append(json, copied, json.length()).toString();
  }

  /** Changes the stack trace in a member's text. GELF has one after the message, too. */
  public static String inMember(String name, String text, UnaryOperator<String> change) {
    if (!name.equals("full_message")) {
      // The MDC may have a key of the same name.
      return TRACE.matcher(text).find() ? change.apply(text) : text;
    }
    Matcher gap = AFTER_MESSAGE.matcher(text);
    return gap.find()
        ? text.substring(0, gap.end()) + change.apply(text.substring(gap.end()))
        : text;
  }

  private static int stringEnd(String json, int open) {
    int i = open + 1;
    while (i < json.length() && json.charAt(i) != '"') {
      i += json.charAt(i) == '\\' ? 2 : 1;
    }
    return Math.min(i, json.length());
  }
}
