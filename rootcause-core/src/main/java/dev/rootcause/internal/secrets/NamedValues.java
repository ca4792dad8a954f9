package dev.rootcause.internal.secrets;

import dev.rootcause.internal.secrets.SecretNames.Kind;
import java.util.List;

/**
 * Finds values by the name before them: in queries, connection strings, {@code toString()} text,
 * headers and JSON. What stands before the name tells which of these it is, and so what ends the
 * value.
 */
final class NamedValues {
  private static final int LONGEST_KEY = 256;
  private static final List<String> CONSTANTS = List.of("null", "true", "false", "?");
  private static final List<String> SCHEMES =
      List.of("bearer ", "basic ", "token ", "apikey ", "negotiate ", "ntlm ", "dpop ");

  private final Scan scan;
  private final int statement;
  private final Secrets.Keys keys;

  /** Whether the text is a connection string and nothing else, so that no prose follows it. */
  private final boolean bare;

  /** Takes the index where an SQL statement starts, or else the length. */
  NamedValues(Scan scan, int statement, Secrets.Keys keys) {
    this.scan = scan;
    this.statement = statement;
    this.keys = keys;
    int word = scan.wordEnd(0, "");
    bare = scan.has(0, "jdbc:") || scan.is(scan.wordEnd(scan.skip(word, " "), ""), "=");
  }

  void hide() {
    for (int i = 0; i < scan.length; i++) {
      char sign = scan.at(i);
      if (sign == '=' || sign == ':') {
        int last = scan.skipBack(i - 1);
        int end = scan.is(last, "\"'") && sign == ':' ? member(last, i) : pair(last, i);
        i = Math.max(i, pastInnerPair(i, end) - 1);
      }
    }
  }

  /** An unquoted value may open a pair that reaches further, as in {@code jwt=pwd="a b"}. */
  private int pastInnerPair(int sign, int end) {
    for (int i = sign + 1; i < end && !scan.is(i, "\"'"); i++) {
      if (scan.is(i, "=:") && SecretNames.before(scan.text, i) != Kind.NONE) {
        return Math.max(end, pair(scan.skipBack(i - 1), i));
      }
    }
    return end;
  }

  private int member(int quote, int colon) {
    int open = quote - 1;
    for (char c = scan.at(quote); open >= 0 && scan.at(open) != c; open--) {
      if (quote - open > LONGEST_KEY) {
        return colon;
      }
    }
    int from = scan.skip(colon + 1, " \t\r\n");
    boolean number = scan.is(from, "-0123456789");
    boolean quoted = scan.is(scan.skip(from, "\\"), "\"'");
    // Prose quotes names too: field 'password': 3 attempts left.
    boolean data = quoted || scan.is(scan.skipBack(open - 1), "{,\n\\");
    if (open < 0
        || !data
        || !(quoted || number || scan.is(from, "[{"))
        || !keys.hides(scan.slice(open + 1, quote), sample(from))) {
      return colon;
    }
    return quoted
        ? scan.hideQuoted(from)
        : scan.hide(from, number ? scan.wordEnd(from, "+-.") : bracketsEnd(from));
  }

  private int pair(int last, int sign) {
    Kind kind = SecretNames.before(scan.text, sign);
    if (kind == Kind.NONE) {
      return sign;
    }
    int name = last;
    boolean compound = false;
    boolean dotted = false;
    boolean capitals = false;
    for (; SecretNames.isInName(scan.at(name - 1)); name--) {
      compound |= scan.is(name - 1, "-_");
      dotted |= scan.at(name - 1) == '.';
      capitals |= Character.isUpperCase(scan.at(name - 1));
    }
    // Such as db.pass and accessToken, but no class's name.
    compound |= dotted != capitals && Character.isLowerCase(scan.at(name));
    char before = scan.at(scan.skipBack(name - 1));
    boolean query = scan.is(name - 1, "?&#") || scan.has(name - 5, "&amp;");
    boolean colon = scan.at(sign) == ':';
    boolean spaced = last < sign - 1;
    int from = colon || spaced || before == ';' ? scan.skip(sign + 1, " \t") : sign + 1;
    boolean quoted = scan.is(scan.skip(from, "\\"), "\"'");
    if (colon
        ? scan.at(name - 1) == '/'
            || (from == sign + 1 && !quoted)
            || (kind == Kind.TOKEN && !compound)
        : scan.at(from) == '=') {
      return sign;
    }
    if (kind == Kind.QUERY && (colon || !query)) {
      return sign;
    }
    if (quoted) {
      boolean shows = sample(from).equals("true") && !keys.hides(scan.slice(name, sign), "true");
      return shows ? sign : scan.hideQuoted(from);
    }
    if (isConstant(from) || (sign > statement && !query && isSqlOperand(from, spaced))) {
      return sign;
    }
    if (kind == Kind.AUTHORIZATION) {
      for (String scheme : SCHEMES) {
        if (scan.has(from, scheme)) {
          int token = scan.skip(from + scheme.length(), " ");
          return scan.hide(token, wordEnd(token, ' '));
        }
      }
    }
    if (kind == Kind.COOKIE || kind == Kind.AUTHORIZATION) {
      if (!query && scan.startsPair(from)) {
        return scan.hide(from, scan.until(from, kind == Kind.COOKIE ? ",]}" : "]}"));
      }
    }
    if (colon) {
      int end = wordEnd(from, ' ');
      boolean prose = scan.at(from) == '/' || scan.at(end) == ':';
      boolean code = kind == Kind.CODE && end > from + 2 && scan.skip(from, "0123456789") == end;
      if (!prose && (code || Tokens.isOpaque(scan, from, end, ""))) {
        return scan.hide(from, end);
      }
      return scan.is(from, "{[") ? end : sign;
    }
    if (query) {
      return scan.hide(from, wordEnd(from, '&'));
    }
    boolean listed = name == 0 || ";,([{".indexOf(before) >= 0;
    char separator = before == ';' ? ';' : ' ';
    int end = wordEnd(from, separator);
    return scan.hide(from, listed && end > from ? pastSpaces(end, separator) : end);
  }

  private boolean isConstant(int from) {
    for (String constant : CONSTANTS) {
      if (scan.has(from, constant) && scan.is(from + constant.length(), " \r\n,;&)]}\"")) {
        return true;
      }
    }
    return false;
  }

  /** A parameter, column or function is part of the statement. */
  private boolean isSqlOperand(int from, boolean spaced) {
    return !Scan.isDigit(scan.at(from))
        && (spaced || scan.is(from, "?:@$#") || scan.is(scan.wordEnd(from, "_"), ".("));
  }

  /** Stands for the value at {@code from}, as far as a key's rule cares. */
  private String sample(int from) {
    int open = scan.skip(from, "\\");
    int end = scan.has(open + 1, "true") ? open + 5 : scan.has(open + 1, "false") ? open + 6 : open;
    int close = end + open - from;
    boolean isBoolean =
        end > open
            && scan.is(open, "\"'")
            && scan.skip(end, "\\") == close
            && scan.at(close) == scan.at(open)
            && scan.at(close + 1) != scan.at(open);
    return isBoolean ? "true" : scan.is(from, "-0123456789") ? "0" : "text";
  }

  private int bracketsEnd(int from) {
    int depth = 0;
    for (int i = from; i < scan.length; i++) {
      char c = scan.at(i);
      if (c == '"') {
        i = scan.hideQuoted(i) - 1;
      } else if (c == '[' || c == '{') {
        depth++;
      } else if ((c == ']' || c == '}') && --depth == 0) {
        return i + 1;
      }
    }
    return scan.length;
  }

  /** In a connection string, braces quote a value, and a closing one inside is doubled. */
  private int bracesEnd(int from) {
    int end = scan.find(from, "}");
    while (scan.at(end + 1) == '}') {
      end = scan.find(end + 2, "}");
    }
    return Math.min(end + 1, scan.length);
  }

  /** The end of a value without spaces. With no known separator, a space stands for any. */
  private int wordEnd(int from, char separator) {
    int least = from;
    if (scan.at(from) == '{' && separator != '&') {
      least = separator == ';' || !scan.startsPair(from + 1) ? bracesEnd(from) : bracketsEnd(from);
    } else if (scan.has(from, Secrets.HIDDEN) || (separator == ' ' && scan.at(from) == '[')) {
      least = bracketsEnd(from);
    }
    int end = least;
    while (!scan.isSpace(end) && !endsValue(end, separator)) {
      end++;
    }
    boolean separated = separator != ' ' && scan.at(end) == separator;
    while (!separated && end > least && scan.is(end - 1, ",.:;')]}>\\")) {
      end--;
    }
    return end;
  }

  private boolean endsValue(int i, char separator) {
    char c = scan.at(i);
    if (c == '"') {
      return scan.is(i + 1, " \r\n,.:;)]}>/");
    }
    if (separator != ' ') {
      return c == separator;
    }
    return c == ')' ? scan.is(i + 1, "(),/?]") : ";&,".indexOf(c) >= 0 && scan.startsPair(i + 1);
  }

  /** A value in a list may hold spaces, if the list evidently goes on or closes after them. */
  private int pastSpaces(int end, char separator) {
    int next = scan.skip(end, ".:'");
    if (scan.at(next) != ' ') {
      return end;
    }
    int stop = scan.until(next, separator == ';' ? ";=\"'" : ";,=\"'()[]{}");
    boolean closes =
        switch (scan.at(stop)) {
          case ';' -> scan.startsPair(stop + 1) || scan.is(stop + 1, "\n\"'");
          case ',' -> scan.startsPair(stop + 1);
          case ')', ']', '}' -> true;
          case '"', '\'' -> !scan.isSpace(stop - 1) && scan.is(stop + 1, " \n,.:;)]}");
          case '\n' -> bare && separator == ';';
          default -> false;
        };
    return closes ? stop : end;
  }
}
