package dev.rootcause.cli.entries;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The values, attachments and span attributes of one entry, each as a name and its printed value.
 */
public final class Facts {
  private static final int MAX_FACTS = 128;
  private static final int LONGEST = 120;
  private static final int MAX_DEPTH = 3;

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
      addVariables(start < 0 || row.contains(" omitted: ") ? "" : row.substring(start + 2));
    } else if (row.startsWith("value ")) {
      addAttachment(row.substring("value ".length()));
    } else if (row.startsWith("span ")) {
      addSpan(row.substring("span ".length()));
    }
  }

  void addVariables(String pairs) {
    addPairs(variables, "", pairs, ' ', 1);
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
      addPairs(others, "", text.substring(start).strip(), ' ', MAX_DEPTH);
    }
  }

  /** An object's fields count by themselves, as in {@code order.tenant}. */
  private static void addPairs(
      Map<String, String> into, String prefix, String text, char separator, int depth) {
    for (int start = 0, end; start < text.length(); start = end + (separator == ',' ? 2 : 1)) {
      end = endOf(text, start, separator);
      int sign = text.indexOf('=', start);
      if (sign > start && sign < end - 1 && text.charAt(sign + 1) != '(') {
        String name = prefix + text.substring(start, sign);
        int open = sign + 1;
        while (open < end && Character.isJavaIdentifierPart(text.charAt(open))) {
          open++;
        }
        boolean opens =
            open < end
                && (text.charAt(open) == '{' || (text.charAt(open) == '[' && open > sign + 1));
        if (opens && depth < MAX_DEPTH) {
          addPairs(
              into,
              name + ".",
              text.substring(open + 1, Math.max(open + 1, end - 1)),
              ',',
              depth + 1);
        } else if (!opens && (open < end || !isClass(text, sign + 1, end))) {
          put(into, name, text.substring(sign + 1, end));
        }
      }
    }
  }

  /** Such as {@code JdbcTemplate}, and not {@code OPEN}. */
  private static boolean isClass(String text, int from, int to) {
    return Character.isUpperCase(text.charAt(from))
        && text.substring(from, to).chars().anyMatch(Character::isLowerCase);
  }

  private static int endOf(String text, int from, char separator) {
    int depth = 0;
    boolean quoted = false;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted) {
        i += c == '\\' ? 1 : 0;
        quoted = c != '"';
      } else if (c == '\'' && i + 2 < text.length() && text.charAt(i + 2) == '\'') {
        i += 2;
      } else if ((c == separator && depth == 0)
          || ((c == ']' || c == '}' || c == ')' || c == '>') && --depth < 0)) {
        return i;
      } else {
        quoted = c == '"';
        depth += c == '[' || c == '{' || c == '(' || c == '<' ? 1 : 0;
      }
    }
    return text.length();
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
