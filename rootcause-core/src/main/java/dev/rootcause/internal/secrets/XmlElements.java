package dev.rootcause.internal.secrets;

/** Finds the content of an element with a secret name. Without its end tag, it is a placeholder. */
final class XmlElements {
  private static final int LONGEST_NAME = 64;
  private static final int MAX_UNENDED = 8;

  private XmlElements() {}

  /** Whether such an element may start at the {@code <} at {@code i}. */
  static boolean isSign(CharSequence text, int i) {
    int end = nameEnd(text, i);
    SecretNames.Kind kind =
        end > i + 1 && "> \n\t".indexOf(Scan.at(text, end)) >= 0
            ? SecretNames.before(text, end)
            : SecretNames.Kind.NONE;
    return kind != SecretNames.Kind.NONE && kind != SecretNames.Kind.QUERY;
  }

  private static int nameEnd(CharSequence text, int open) {
    int end = open + 1;
    while (end < open + LONGEST_NAME
        && (SecretNames.isInName(Scan.at(text, end)) || Scan.at(text, end) == ':')) {
      end++;
    }
    return end;
  }

  static void hide(Scan scan) {
    for (int i = 0, unended = 0; i < scan.length; i++) {
      if (scan.at(i) == '<' && isSign(scan.text, i)) {
        int content = scan.find(i, ">") + 1;
        int end = scan.find(content, "</" + scan.slice(i + 1, nameEnd(scan.text, i)) + ">");
        if (end < scan.length && scan.at(content - 2) != '/') {
          i = scan.hide(content, end);
        } else if (++unended > MAX_UNENDED) {
          // Each search has read all the rest.
          i = scan.hide(content, scan.length);
        }
      }
    }
  }
}
