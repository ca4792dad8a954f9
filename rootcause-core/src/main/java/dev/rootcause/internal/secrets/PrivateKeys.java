package dev.rootcause.internal.secrets;

/** Finds the body of a private key in the armour of PEM, OpenSSH or PGP. */
final class PrivateKeys {
  private static final int LONGEST_LABEL = 40;

  private PrivateKeys() {}

  /** Whether {@code i} is the last dash before the BEGIN of a private key. */
  static boolean isSign(CharSequence text, int i) {
    if (Scan.at(text, i - 1) != '-'
        || !Scan.has(text, Scan.at(text, i + 1) == ' ' ? i + 2 : i + 1, "begin")) {
      return false;
    }
    for (int k = i + 6; k < i + LONGEST_LABEL; k++) {
      char c = Character.toLowerCase(Scan.at(text, k));
      if (c == '-' || (c == 'p' && Scan.has(text, k, "private"))) {
        return c == 'p';
      }
    }
    return false;
  }

  static void hide(Scan scan) {
    for (int i = 0; i < scan.length; i++) {
      if (scan.at(i) == '-' && isSign(scan.text, i)) {
        int from = scan.skip(scan.until(i + 1, "-"), "-");
        int first = scan.skip(from, " \t\r\n\"',+");
        int word = scan.wordEnd(first, "+/=%&#\\");
        // Errors quote the first line alone, to say what they expected.
        if (scan.skip(from, " \t\"',+") < first
            || (word > first && !Tokens.isWord(scan, first, word, ""))) {
          i = scan.hide(from, end(scan, from)) - 1;
        }
      }
    }
  }

  /** A key that was cut short runs to the end of the text. */
  private static int end(Scan scan, int from) {
    int end = from;
    while (end < scan.length && !scan.has(end, "--end") && !scan.has(end, "-- end")) {
      end++;
    }
    while (end > from && scan.at(end - 1) == '-') {
      end--;
    }
    return end;
  }
}
