package dev.rootcause.internal.door.values;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link ValueWriter} writes. Logs of earlier releases also have words with blanks in
 * them, and values that are cut anywhere, so it takes any text and reads what it can.
 *
 * <p>The text does not tell a number from a date or an enum from a class. Every word without quotes
 * reads as {@link Value.Data}, unless its brackets show it to be a summary.
 */
public final class ValueParser {
  private static final int MAX_DEPTH = 32;
  private static final Pattern MORE = Pattern.compile("\\.{3}(\\d{1,9}) more");
  private static final Pattern LENGTH = Pattern.compile("\\.{3}\\[(\\d{1,9}) characters in all]");
  private static final Pattern POSITION = Pattern.compile("<at (\\d{1,9}) of (\\d{1,9})>(?=\")");
  private static final Pattern CHARACTER = Pattern.compile("'(\\\\n|\\\\u\\p{XDigit}{4}|[^\\n])'");
  private static final Pattern IN_BRACKETS =
      Pattern.compile(
          "\\[(redacted|no longer used|\\.{3}|\\d+ items?|\\d+ chars? #\\p{XDigit}{8})]");
  private static final Pattern CLOSED = Pattern.compile("\\[(\\d+|\\.{3})]");

  private final String text;
  private int at;

  private ValueParser(String text) {
    this.text = text;
  }

  /** Reads pairs such as {@code a=1 b="x"}, up to the end or to a closing brace. */
  public static ValueRow.Fields row(String text) {
    ValueParser parser = new ValueParser(text);
    List<Variable> variables = new ArrayList<>();
    for (int sign; (sign = parser.signOfPair(parser.at)) >= 0; ) {
      String name = text.substring(parser.at, sign);
      parser.at = sign + 1;
      variables.add(Variable.of(name, parser.value(0)));
      parser.at = parser.endOfWord(0);
      if (!parser.skip(" ")) {
        break;
      }
    }
    return new ValueRow.Fields(variables, parser.more());
  }

  /** The index of the equals sign of a pair that begins here, or -1. */
  private int signOfPair(int from) {
    for (int i = from; i < text.length() && text.charAt(i) != ' '; i++) {
      if (text.charAt(i) == '=') {
        return i > from ? i : -1;
      }
    }
    return -1;
  }

  private Value value(int depth) {
    if (text.startsWith("\"", at) || text.startsWith("...\"", at)) {
      return text();
    }
    Matcher character = next() == '\'' ? match(CHARACTER) : null;
    if (character != null) {
      return new Value.Scalar(
          character.group(1).length() == 1
              ? character.group(1).charAt(0)
              : unescaped(character.start(1)));
    }
    int start = at;
    while (Character.isJavaIdentifierPart(next()) && next() != 0) {
      at++;
    }
    String type = text.substring(start, at);
    // Any other class with a number in brackets is an array's.
    boolean mayHoldANumber =
        (type.equals("Optional") || type.equals("AtomicReference"))
            && !text.startsWith("[...]", at);
    if (next() == '[' && !mayHoldANumber && match(type.isEmpty() ? IN_BRACKETS : CLOSED) != null) {
      String summary = text.substring(start, at);
      return summary.equals("[redacted]") ? Value.HIDDEN : new Value.Summary(summary);
    }
    if (depth < MAX_DEPTH && (next() == '[' || next() == '{')) {
      return group(type, depth + 1);
    }
    at = endOfWord(depth);
    String word = text.substring(start, at);
    return word.startsWith("(") ? new Value.Summary(word) : new Value.Data(word);
  }

  private Value text() {
    skip("...");
    String first = quoted();
    Matcher length = next() == '.' ? match(LENGTH) : null;
    if (length != null) {
      return new Value.Start(first, Integer.parseInt(length.group(1)));
    }
    Matcher position = next() == '<' ? match(POSITION) : null;
    if (position == null) {
      return new Value.Text(first);
    }
    String whole = first + quoted();
    skip("...");
    return new Value.Window(
        whole,
        first.length(),
        Integer.parseInt(position.group(1)),
        Integer.parseInt(position.group(2)));
  }

  private Value group(String type, int depth) {
    boolean isMap = text.charAt(at++) == '{';
    List<Variable> members = new ArrayList<>();
    int omitted = 0;
    for (boolean goesOn = next() != (isMap ? '}' : ']'); goesOn; goesOn = skip(", ")) {
      omitted = more();
      if (omitted == 0) {
        String name = isMap ? key() : fieldName();
        members.add(Variable.of(name, value(depth)));
      }
      at = endOfWord(depth);
    }
    skip(isMap ? "}" : "]");
    if (isMap) {
      return new Value.Group(Value.Shape.MAP, type, members, omitted);
    }
    return new Value.Group(
        type.isEmpty() ? Value.Shape.LIST : Value.Shape.OBJECT, type, members, omitted);
  }

  private String key() {
    String key;
    if (next() == '"') {
      key = quoted();
    } else {
      int start = at;
      while (at < text.length() && "=,}".indexOf(next()) < 0) {
        at++;
      }
      key = text.substring(start, at);
    }
    skip("=");
    return key;
  }

  /** Such as {@code total} or {@code lines[this.at+1]}; or empty if the member has none. */
  private String fieldName() {
    int end = text.startsWith("super.", at) ? at + "super.".length() : at;
    while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
      end++;
    }
    if (end > at && text.startsWith("[", end)) {
      do {
        end++;
      } while (end < text.length() && isInIndex(text.charAt(end)));
      end += text.startsWith("]", end) ? 1 : text.length();
    }
    if (end == at || !text.startsWith("=", end)) {
      return "";
    }
    String name = text.substring(at, end);
    at = end + 1;
    return name;
  }

  private static boolean isInIndex(char c) {
    return Character.isJavaIdentifierPart(c) || c == '.' || c == '+' || c == '-';
  }

  /** The index of the next pair or member, or of the bracket that closes around it. */
  private int endOfWord(int depth) {
    int open = 0;
    for (int i = at; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '[' || c == '{') {
        open++;
      } else if ((c == ']' || c == '}') && --open < 0) {
        return i;
      } else if (open == 0 && (depth > 0 ? text.startsWith(", ", i) : endsPair(i))) {
        return i;
      }
    }
    return text.length();
  }

  private boolean endsPair(int index) {
    return text.charAt(index) == ' '
        && (text.startsWith("...", index + 1) || signOfPair(index + 1) >= 0);
  }

  private String quoted() {
    StringBuilder out = new StringBuilder();
    at++;
    while (at < text.length() && next() != '"') {
      int from = at;
      while (at < text.length() && next() != '"' && next() != '\\') {
        at++;
      }
      out.append(text, from, at);
      if (next() == '\\') {
        out.append(unescaped(at));
        at = Math.min(text.length(), at + (isUnicodeEscape(at) ? 6 : 2));
      }
    }
    skip("\"");
    return out.toString();
  }

  /** Takes the index of a backslash. */
  private char unescaped(int index) {
    if (isUnicodeEscape(index)) {
      return (char) Integer.parseInt(text, index + 2, index + 6, 16);
    }
    char c = index + 1 < text.length() ? text.charAt(index + 1) : '\\';
    return c == 'n' ? '\n' : c;
  }

  private boolean isUnicodeEscape(int index) {
    boolean is = text.startsWith("u", index + 1) && index + 6 <= text.length();
    for (int i = index + 2; is && i < index + 6; i++) {
      is = Character.digit(text.charAt(i), 16) >= 0;
    }
    return is;
  }

  private int more() {
    Matcher count = next() == '.' ? match(MORE) : null;
    return count == null ? 0 : Integer.parseInt(count.group(1));
  }

  /** 0 at the end. */
  private char next() {
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean skip(String expected) {
    boolean is = text.startsWith(expected, at);
    at += is ? expected.length() : 0;
    return is;
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }
}
