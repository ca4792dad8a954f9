package dev.rootcause.internal.secrets;

import java.util.List;

/** Finds what stands before the {@code @} of a URL or a connection string. */
final class UserInfo {
  private static final String URL_END = " \t\"<>";

  /** These name a person or a repository, and may have a port or a path too. */
  private static final List<String> ADDRESSES =
      List.of("mailto:", "sip:", "sips:", "xmpp:", "acct:", "npm:");

  private UserInfo() {}

  static void hide(Scan scan) {
    for (int i = 0; i < scan.length; i++) {
      if (scan.has(i, "//") && (i == 0 || scan.at(i - 1) == ':')) {
        // MySQL gives each host of a list its own credentials.
        int end = authority(scan, i + 2);
        while (scan.at(end) == ',') {
          end = authority(scan, end + 1);
        }
      }
    }
    for (int i = 0; i < scan.length; i++) {
      if (scan.has(i, "oracle:")) {
        int driver = scan.wordEnd(i + 7, "");
        i = scan.at(driver) == ':' && driver > i + 7 ? oracle(scan, driver + 1) : driver - 1;
      }
    }
    for (int i = 0; i < scan.length; i++) {
      if (i == 0 || scan.isSpace(i - 1) || scan.is(i - 1, "\"'(=")) {
        i = Math.max(i, withoutScheme(scan, i) - 1);
      }
    }
  }

  /**
   * Reads {@code user:password@} or {@code user/password@}. Only a port or a database after the
   * host tells that from an e-mail address with a label. Returns how far it has read.
   */
  private static int withoutScheme(Scan scan, int from) {
    int sign = scan.wordEnd(from, "_.-");
    if (sign == from || !scan.is(sign, ":/") || scan.at(sign + 1) == '/') {
      return sign;
    }
    int at = scan.until(sign + 1, URL_END + "':/@");
    int host = scan.wordEnd(at + 1, "_.-");
    if (at == sign + 1 || scan.at(at) != '@' || !Scan.isLetterOrDigit(scan.at(at + 1))) {
      return at;
    }
    int port = scan.at(host) == ':' ? scan.skip(host + 1, "0123456789") : host;
    boolean hasPort = port > host + 1 && port <= host + 6 && port == scan.wordEnd(host + 1, "");
    boolean hasPath = scan.at(port) == '/' && Scan.isLetter(scan.at(port + 1));
    boolean connects =
        scan.at(sign) == '/' ? hasPort && hasPath : hasPort || hasPath || scan.has(at, "@tcp(");
    return connects && !isAddress(scan, from) ? scan.hide(from, at) : at;
  }

  private static boolean isAddress(Scan scan, int from) {
    return ADDRESSES.stream().anyMatch(scheme -> scan.has(from, scheme));
  }

  /** Returns the end of the host and port. */
  private static int authority(Scan scan, int from) {
    if (scan.at(from) == '[') {
      int end = scan.skip(from + 1, "0123456789abcdefABCDEF:.");
      if (scan.is(end, "]%")) {
        return end;
      }
      from += scan.has(from, Secrets.HIDDEN) ? 0 : 1;
    }
    int i = scan.until(from, URL_END + ":/?#;,(@");
    while (scan.at(i) == ';' && !scan.startsPair(i + 1)) {
      i = scan.until(i + 1, URL_END + ":/?#;,(@");
    }
    if (scan.at(i) == ':') {
      int port = scan.skip(i + 1, "0123456789");
      boolean ends =
          scan.is(port, URL_END + "\n/?#,") || (scan.is(port, ";:") && scan.startsPair(port + 1));
      boolean drive = i == from + 1 && scan.is(i + 1, "/\\");
      if (drive || (port > i + 1 && ends)) {
        return port;
      }
      i = passwordEnd(scan, i + 1);
    }
    if (scan.at(i) != '@') {
      return i;
    }
    int host = lastAt(scan, i);
    if (host != from + 3 || !scan.has(from, "git")) {
      scan.hide(from, host);
    }
    return scan.until(host, URL_END + "/?#;,");
  }

  /** A password that breaks its URL, as with a slash or a space, is the one that errors quote. */
  private static int passwordEnd(Scan scan, int from) {
    int spaces = 0;
    for (int i = from; ; i++) {
      char c = scan.at(i);
      boolean prose = c == ' ' && (++spaces > 1 || i == from || scan.is(i - 1, ",.:;)]'\""));
      if (c == '@' || c < ' ' || prose || scan.has(i, "://") || scan.has(i, "\",")) {
        return i;
      }
    }
  }

  private static int lastAt(Scan scan, int at) {
    int last = at;
    for (int i = at; scan.at(i) == '@'; i = scan.until(i + 1, URL_END + "/?;,(@")) {
      last = i;
    }
    return last;
  }

  /** Reads {@code user/password@}, either of which may be in double quotes. */
  private static int oracle(Scan scan, int from) {
    int i = from;
    boolean password = false;
    for (; !scan.isSpace(i) && scan.at(i) != '@'; i++) {
      password |= i > from && scan.at(i) == '/';
      int before = scan.at(i - 1) == '\\' ? i - 2 : i - 1;
      if (scan.at(i) == '"' && (before < from || scan.at(before) == '/')) {
        i = scan.until(i + 1, "\"");
      }
    }
    return password && scan.at(i) == '@' ? scan.hide(from, lastAt(scan, i)) : i;
  }
}
