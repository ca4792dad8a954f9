package dev.rootcause.internal.secrets;

import java.util.HexFormat;

/** Searches a URL that is percent-encoded as a whole, as in another URL's query. */
final class EncodedUrls {
  private static final String SIGN = "%3a%2f%2f";

  private EncodedUrls() {}

  /** Whether an encoded {@code ://} stands at {@code i}. */
  static boolean isSign(CharSequence text, int i) {
    return Scan.has(text, i, SIGN);
  }

  static void hide(Scan scan, Secrets.Keys keys) {
    for (int i = 0; i < scan.length; i++) {
      if (isSign(scan.text, i)) {
        i = search(scan, i, keys) - 1;
      }
    }
  }

  /** Returns the end of the URL. */
  private static int search(Scan scan, int from, Secrets.Keys keys) {
    int end = from;
    while ((end = scan.wordEnd(end, "%-._~*+!")) < scan.length && scan.has(end, Secrets.HIDDEN)) {
      end += Secrets.HIDDEN.length();
    }
    StringBuilder decoded = new StringBuilder();
    for (int i = from; i < end; i += width(scan, i)) {
      decoded.append(
          width(scan, i) == 1
              ? scan.at(i)
              : (char) HexFormat.fromHexDigits(scan.text, i + 1, i + 3));
    }
    Scan plain = new Scan(decoded);
    new NamedValues(plain, plain.length, keys).hide();
    UserInfo.hide(plain);
    for (int i = from, k = 0; i < end; i += width(scan, i), k++) {
      if (plain.isHidden(k)) {
        scan.hide(i, i + width(scan, i));
      }
    }
    return end;
  }

  private static int width(Scan scan, int i) {
    return scan.at(i) == '%'
            && HexFormat.isHexDigit(scan.at(i + 1))
            && HexFormat.isHexDigit(scan.at(i + 2))
        ? 3
        : 1;
  }
}
