package dev.rootcause.internal.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;

/** Finds Bearer and Basic credentials, and JSON Web Tokens. */
final class Tokens {
  private static final int SHORTEST = 6;
  private static final int LONGEST_WORD = 20;

  private Tokens() {}

  /** Whether {@code i} is the space after a scheme's name, or the J of an encoded JSON object. */
  static boolean isSign(CharSequence text, int i) {
    char c = text.charAt(i);
    return c == 'J'
        ? Scan.has(text, i - 2, "ey")
        : c == ' ' && (Scan.has(text, i - 6, "bearer") || Scan.has(text, i - 5, "basic"));
  }

  static void hide(Scan scan) {
    for (int i = 0; i < scan.length; i++) {
      if (isSign(scan.text, i)) {
        i = Math.max(i, (scan.at(i) == 'J' ? jwt(scan, i - 2) : afterScheme(scan, i)) - 1);
      }
    }
  }

  private static int jwt(Scan scan, int from) {
    if (Scan.isLetter(scan.at(from - 1)) && scan.at(from - 3) != '%') {
      // A name such as SurveyJob.
      return from;
    }
    int end = scan.wordEnd(from, "-_");
    int parts = 1;
    // An encrypted token has five parts, of which the second may be empty.
    for (int next; (next = scan.skip(end, ".")) > end && scan.wordEnd(next, "-_") > next; parts++) {
      end = scan.wordEnd(next, "-_");
    }
    return parts > 2 || scan.has(scan.wordEnd(from, "-_"), ".eyj") ? scan.hide(from, end) : end;
  }

  private static int afterScheme(Scan scan, int space) {
    int from = scan.skip(scan.skip(space, " "), "\"'");
    int end = scan.wordEnd(from, "-._~+/%|:!*$");
    int padded = scan.skip(end, "=");
    if (padded == end + 1 && !scan.isSpace(padded) && scan.wordEnd(padded + 1, "") > padded + 1) {
      // A challenge, such as realm="shop".
      if (isWord(scan, from, end, "_")) {
        return from;
      }
    }
    while (padded == end && end > from && scan.is(end - 1, ".:!")) {
      padded = --end;
    }
    boolean secret =
        scan.has(space - 5, "basic")
            ? !isWord(scan, from, padded, "") && holdsColon(scan.slice(from, end))
            : isOpaque(scan, from, padded, scan.at(space - 6) == 'b' ? "-_" : "");
    return secret ? scan.hide(from, padded) : from;
  }

  /** Whether this is long enough for a credential, and no word of prose. */
  static boolean isOpaque(Scan scan, int from, int to, String joiners) {
    return to - from >= SHORTEST && !isWord(scan, from, to, joiners);
  }

  static boolean isWord(Scan scan, int from, int to, String joiners) {
    return to - from <= LONGEST_WORD
        && Scan.isLetter(scan.at(from))
        && scan.skip(from + 1, "abcdefghijklmnopqrstuvwxyz" + joiners) >= to;
  }

  private static boolean holdsColon(String base64) {
    if (base64.length() % 4 == 1
        || !base64.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '+' || c == '/')) {
      return false;
    }
    String plain = new String(Base64.getDecoder().decode(base64), ISO_8859_1);
    return plain.indexOf(':') >= 0 && plain.chars().allMatch(c -> c >= ' ');
  }
}
