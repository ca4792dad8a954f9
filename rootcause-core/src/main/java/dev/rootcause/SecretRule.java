package dev.rootcause;

import java.util.Collection;
import java.util.List;

/** What happens to the value under a key, and which keys get what by default. */
enum SecretRule {
  KEEP,
  HIDE,
  /** Hides whatever prints as text. Numbers, booleans and enums say how many or which kind. */
  HIDE_TEXT,
  /** The same for keys such as {@code input_tokens}, whose count is text in an MDC or a tag. */
  HIDE_UNLESS_COUNT,
  URL,
  QUERY;

  static final String HIDDEN = "[redacted]";

  private static final List<String> SECRET_WORDS =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "pwd",
          "secret",
          "apikey",
          "privatekey",
          "accesskey",
          "authorization",
          "authorisation",
          "cookie",
          "credential");

  /** A key's letters and digits in lower case, so that every spelling is the same name. */
  static String nameOf(String key) {
    StringBuilder name = new StringBuilder(key.length());
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        name.append(Character.toLowerCase(c));
      }
    }
    return name.toString();
  }

  static SecretRule forName(String name) {
    if (name.startsWith("dbqueryparameter") || name.startsWith("dboperationparameter")) {
      return HIDE;
    }
    for (String word : SECRET_WORDS) {
      if (name.contains(word)) {
        return HIDE_TEXT;
      }
    }
    if (name.contains("token")) {
      return name.endsWith("tokens") || name.endsWith("tokencount") ? HIDE_UNLESS_COUNT : HIDE_TEXT;
    }
    if (name.equals("urlquery")) {
      return QUERY;
    }
    return name.endsWith("url") || name.equals("urlfull") || name.equals("httptarget") ? URL : KEEP;
  }

  Object apply(Object value) {
    if (this == KEEP) {
      return value;
    }
    if (this == HIDE) {
      return HIDDEN;
    }
    if (value instanceof Number || value instanceof Boolean || value instanceof Enum<?>) {
      return value;
    }
    if (this == URL || this == QUERY) {
      return scrub(value);
    }
    boolean count = this == HIDE_UNLESS_COUNT && value instanceof String s && s.matches("\\d{1,9}");
    return count ? value : HIDDEN;
  }

  private Object scrub(Object value) {
    if (value instanceof Collection<?> || value.getClass().isArray()) {
      return HIDDEN;
    }
    String text = value.toString();
    String scrubbed = this == URL ? scrubUrl(text) : scrubQuery(text);
    return scrubbed.equals(text) ? value : scrubbed;
  }

  private static String scrubUrl(String url) {
    int slashes = url.indexOf("//");
    if (slashes >= 0 && indexOfAny(url, "/?#", 0) == slashes) {
      int host = url.lastIndexOf('@', indexOfAny(url, "/?#", slashes + 2) - 1);
      if (host > slashes) {
        return url.substring(0, slashes + 2) + HIDDEN + "@" + scrubTail(url.substring(host + 1));
      }
    }
    return scrubTail(url);
  }

  private static String scrubTail(String url) {
    int query = indexOfAny(url, "?#;", 0);
    return url.substring(0, query) + scrubQuery(url.substring(query));
  }

  private static String scrubQuery(String query) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int equals; (equals = query.indexOf('=', from)) >= 0; ) {
      out.append(query, from, equals + 1);
      from = indexOfAny(query, "&", equals);
      if (from > equals + 1) {
        out.append(HIDDEN);
      }
    }
    return out.append(query, from, query.length()).toString();
  }

  /** The first index of one of {@code chars}, or the length. */
  private static int indexOfAny(String text, String chars, int from) {
    int i = from;
    while (i < text.length() && chars.indexOf(text.charAt(i)) < 0) {
      i++;
    }
    return i;
  }
}
