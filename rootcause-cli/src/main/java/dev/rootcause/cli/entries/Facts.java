package dev.rootcause.cli.entries;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueParser;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The values, attachments and span attributes of one entry, each as a name and its printed value.
 */
public final class Facts {
  private static final int MAX_FACTS = 128;
  private static final int LONGEST = 120;
  private static final int MAX_DEPTH = 3;
  private static final Pattern CLASS = Pattern.compile("(?=.*\\p{Ll})\\p{Lu}[\\w$]*");

  /**
   * Variables are apart, because in a storm only some entries have them. The first of a name stays.
   */
  public final Map<String, String> variables = new LinkedHashMap<>();

  public final Map<String, String> others = new LinkedHashMap<>();

  /** Whether the entry has left its frames out. */
  public boolean isFolded;

  /** Takes a line of the block, less its {@code at}. */
  void addRow(String row) {
    isFolded |= row.startsWith("stack folded");
    if (row.startsWith("values in ") || row.startsWith("values of ")) {
      int start = row.indexOf(": ");
      addVariables(
          start < 0 || row.startsWith(" omitted", start - " omitted".length())
              ? ""
              : row.substring(start + 2));
    } else if (row.startsWith("value ")) {
      addAttachment(row.substring("value ".length()));
    } else if (row.startsWith("span ")) {
      addSpan(row.substring("span ".length()));
    }
  }

  void addVariables(String pairs) {
    addAll(variables, "", ValueParser.row(pairs).variables(), 1);
  }

  void addAttachment(String text) {
    int colon = text.indexOf(": ");
    if (colon > 0) {
      put(others, text.substring(0, colon), text.substring(colon + 2));
    }
  }

  /** A long span goes on in the next line, which is indented. */
  void addSpan(String text) {
    int first = text.indexOf('=');
    int start = text.startsWith(" ") || first < 0 ? 0 : text.lastIndexOf('{', first) + 1;
    if (first > 0 && (start > 0 || text.startsWith(" "))) {
      addAll(others, "", ValueParser.row(text.substring(start).strip()).variables(), MAX_DEPTH);
    }
  }

  /** An object's fields count by themselves, as in {@code order.tenant}. */
  private static void addAll(
      Map<String, String> into, String prefix, List<Variable> all, int depth) {
    for (Variable each : all) {
      Value value = each.value();
      String name = prefix + ValueWriter.key(each.name());
      if (value instanceof Value.Group group && group.shape() != Value.Shape.LIST) {
        if (depth < MAX_DEPTH) {
          addAll(into, name + ".", group.members(), depth + 1);
        }
      } else if (!each.name().isEmpty() && !isOnlyAName(value)) {
        put(into, name, ValueWriter.of(value));
      }
    }
  }

  /**
   * Such as {@code JdbcTemplate} or {@code (as order)}, and not {@code OPEN} or {@code [2 items]}.
   */
  private static boolean isOnlyAName(Value value) {
    if (value instanceof Value.Summary summary) {
      return !summary.text().startsWith("[");
    }
    return value instanceof Value.Data word
        && (word.text().isEmpty() || CLASS.matcher(word.text()).matches());
  }

  static void put(Map<String, String> into, String name, String value) {
    boolean saysNothing =
        value.equals("[redacted]")
            || value.equals("[no longer used]")
            || value.equals("[]")
            || name.startsWith(".");
    if (!saysNothing
        && into.size() < MAX_FACTS
        && value.length() <= LONGEST
        && name.length() <= LONGEST) {
      boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
      into.putIfAbsent(name, quoted ? value.substring(1, value.length() - 1) : value);
    }
  }
}
