package dev.rootcause.internal.secrets;

import java.util.Locale;
import java.util.Set;

/**
 * Finds the quoted literals of SQL. Prose uses the same verbs, so running text counts as a
 * statement only once a statement's opening is followed by a quote where SQL expects a value.
 */
final class SqlLiterals {
  private static final int LONGEST_KEYWORD = 12;

  private static final Set<String> OPENINGS =
      words(
          "insert into,replace into,merge into,upsert into,delete from,create user,alter user,"
              + "create role,alter role,create login,alter login,create table,alter table,"
              + "identified by,identified with");
  private static final Set<String> BEFORE_VALUE =
      words("like,ilike,rlike,regexp,between,then,when,values,password,date,timestamp,default");
  private static final Set<String> PREFIXES = words("n,e,x,b,r,q,nq,_utf8,_utf8mb4,_binary");
  private static final Set<String> TOUCHING = words("select,and,or,else,as,by,in,is,to,from");

  private final Scan scan;
  private final boolean known;
  private int start;
  private boolean opened;
  private boolean inside;
  private boolean sawLiteral;

  /** Whether the verb stood as prose would not put it: in capitals, or first in its clause. */
  private boolean evident;

  private boolean selecting;
  private boolean inValues;
  private int sinceUpdate = Integer.MAX_VALUE / 2;
  private int depth;
  private int commentEnd;

  /** The last two tokens: a word in lower case, or one other character. */
  private String last = "";

  private String beforeLast = "";
  private boolean afterCall;

  SqlLiterals(Scan scan, boolean known) {
    this.scan = scan;
    this.known = known;
    this.start = known ? 0 : scan.length;
    this.opened = known;
    this.inside = known;
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(","));
  }

  /** Returns where the first statement opens, or else the length. */
  int hide() {
    for (int i = scan.skip(0, " \t\r\n"); i < scan.length; i = scan.skip(i, " \t\r\n")) {
      int end = wordEnd(i);
      String token;
      if (end > i) {
        token = end - i > LONGEST_KEYWORD ? "name" : scan.slice(i, end).toLowerCase(Locale.ROOT);
        if (PREFIXES.contains(token) && scan.at(end) == '\'') {
          i = end;
          continue;
        }
        word(token, i, end);
      } else {
        token = String.valueOf(scan.at(i));
        end = opened ? symbol(i) : i + 1;
      }
      beforeLast = last;
      last = token;
      i = end;
    }
    return start;
  }

  private int wordEnd(int i) {
    int end = i;
    for (char c = scan.at(i); Character.isLetterOrDigit(c) || c == '_' || (c == '$' && end > i); ) {
      c = scan.at(++end);
    }
    return end;
  }

  private void word(String word, int from, int to) {
    boolean opens = OPENINGS.contains(last + " " + word);
    sinceUpdate++;
    switch (word) {
      case "select", "call", "exec", "execute" -> {
        boolean capitals = Character.isUpperCase(scan.at(to - 1));
        boolean first = scan.is(scan.skipBack(from - 1), "\n:;[(\"'=") && scan.at(from) >= 'a';
        boolean select = word.equals("select");
        int name = scan.wordEnd(scan.skip(to, " "), "_.");
        boolean called = scan.at(name) == '(' || scan.at(scan.skip(name, " ")) == '@';
        opens = (capitals || first || scan.at(from - 1) == '{') && (select || called);
        evident |= opens;
        selecting |= select;
      }
      case "from" -> opens |= selecting;
      case "update" -> sinceUpdate = 0;
      case "set" -> opens = sinceUpdate > 1 && sinceUpdate <= 6;
      case "where" -> opens = true;
      case "values" -> inValues = opened;
      default -> {}
    }
    if (opens) {
      opened = true;
      start = Math.min(start, from);
    }
  }

  /** Returns the end of the symbol, or of the literal that it opens. */
  private int symbol(int i) {
    char c = scan.at(i);
    switch (c) {
      case '\'' -> {
        boolean apostrophe =
            Character.isLetterOrDigit(scan.at(i - 1))
                && !hasPrefix(i)
                && !BEFORE_VALUE.contains(last)
                && !TOUCHING.contains(last);
        if (!apostrophe && (inside || expectsValue())) {
          return literal(i + 1, singleQuotedEnd(i), 1);
        }
      }
      case '"' -> {
        // A value in MySQL, and a name elsewhere.
        if (isComparison() || last.equals("by") || (depth > 0 && inValues && isInList())) {
          int end = closing(i, '"');
          return scan.at(end + 1) == '.' || end == scan.length ? end + 1 : literal(i + 1, end, 1);
        }
      }
      case '$' -> {
        int tag = scan.wordEnd(i + 1, "_");
        if (scan.at(tag) == '$' && !Scan.isDigit(scan.at(i + 1))) {
          return literal(tag + 1, scan.find(tag + 1, scan.slice(i, tag + 1)), tag + 1 - i);
        }
      }
      case '(' -> {
        depth++;
        inValues |= last.equals("in");
        afterCall |= inValues || Character.isLetterOrDigit(scan.at(i - 1));
      }
      case ')' -> depth = Math.max(0, depth - 1);
      case '-', '/' -> {
        if (i >= commentEnd && scan.at(i + 1) == (c == '-' ? '-' : '*')) {
          commentEnd = scan.find(i + 2, c == '-' ? "\n" : "*/");
        }
      }
      case ':', ';', ']', '.' -> {
        if (!known && scan.isSpace(i + 1) && i >= commentEnd) {
          // Prose may follow, so the next quote has to stand where a value would.
          inside = false;
          opened = c != ':' || sawLiteral;
          selecting &= opened;
        }
      }
      default -> {}
    }
    return i + 1;
  }

  private boolean hasPrefix(int quote) {
    int from = quote;
    while (quote - from < LONGEST_KEYWORD && scan.wordEnd(from - 1, "_") == quote) {
      from--;
    }
    return PREFIXES.contains(scan.slice(from, quote).toLowerCase(Locale.ROOT));
  }

  private boolean isComparison() {
    return last.equals("=") || last.equals("<") || last.equals(">") || last.equals("like");
  }

  private boolean isInList() {
    return last.equals("(") || last.equals(",");
  }

  private boolean expectsValue() {
    return isComparison()
        || last.equals("|")
        || BEFORE_VALUE.contains(last)
        || (beforeLast.equals("identified") && last.equals("by"))
        || (depth > 0 && afterCall && isInList())
        || (evident && (last.equals("select") || (last.equals(",") && !beforeLast.equals("'"))));
  }

  private int literal(int from, int to, int closer) {
    inside = true;
    sawLiteral = true;
    return Math.min(scan.length, scan.hide(from, to) + closer);
  }

  private int singleQuotedEnd(int open) {
    int bracket = "[({<!#|~".indexOf(scan.at(open + 1));
    if (bracket >= 0 && scan.is(open - 1, "qQ") && !scan.has(open + 1, Secrets.HIDDEN + "'")) {
      return Math.min(scan.length, scan.find(open + 2, "])}>!#|~".charAt(bracket) + "'") + 1);
    }
    return closing(open, '\'');
  }

  private int closing(int open, char quote) {
    // A stray quote in a comment must not turn the literals after it inside out.
    int limit = open < commentEnd ? commentEnd : scan.length;
    for (int i = open + 1; i < limit; i++) {
      char c = scan.at(i);
      if (c == '\\' && scan.at(i + 1) == quote && !Character.isLetterOrDigit(scan.at(i + 2))) {
        // Some dialects end the literal here and some do not. The last quote is safe for both.
        int end = limit - 1;
        while (scan.at(end) != quote) {
          end--;
        }
        return end;
      }
      if (c == '\\' || (c == quote && scan.at(i + 1) == quote)) {
        i++;
      } else if (c == quote) {
        return i;
      }
    }
    return limit;
  }
}
