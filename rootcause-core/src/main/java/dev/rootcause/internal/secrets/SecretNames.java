package dev.rootcause.internal.secrets;

import java.util.stream.Stream;

/**
 * The names that mark a secret in running text. Only a name's ending counts, so that {@code
 * tokenizer=} and {@code passwordPolicy=} keep their values.
 */
final class SecretNames {
  enum Kind {
    NONE,
    /** Secret before {@code =}, and before a colon. */
    PASSWORD,
    /** Secret before {@code =}. Prose puts these before a colon: "Unexpected token: FROM". */
    TOKEN,
    /** Secret in the query of a URL alone. */
    QUERY,
    AUTHORIZATION,
    COOKIE
  }

  /**
   * Up to twelve letters of five bits each, the last one lowest, so comparing allocates nothing.
   */
  private record Ending(long letters, long mask, Kind kind) {}

  private static final int LETTERS = 12;

  private static final Ending[] ENDINGS =
      Stream.of(
              endings(Kind.PASSWORD, "password passwd passphrase passcode apikey passwordhash"),
              endings(Kind.TOKEN, "pwd secret token credential credentials signature jsessionid"),
              endings(Kind.TOKEN, "secretkey privatekey privatekeybase accesskey accountkey"),
              endings(Kind.TOKEN, "sharedkey encryptionkey cryptkey signingkey subscriptionkey"),
              endings(Kind.TOKEN, "passwordconfirmation logdata ^pass ^pw ^sig"),
              endings(Kind.TOKEN, "pvtkey providerclientkey extraheaders"),
              endings(Kind.QUERY, "^key ^hmac ^jwt"),
              endings(Kind.AUTHORIZATION, "authorization"),
              endings(Kind.COOKIE, "cookie"))
          .flatMap(endings -> endings)
          .toArray(Ending[]::new);

  private SecretNames() {}

  /** A word after {@code ^} must be the whole name. */
  private static Stream<Ending> endings(Kind kind, String words) {
    return Stream.of(words.split(" "))
        .map(
            word -> {
              int count = word.startsWith("^") ? LETTERS : Math.min(LETTERS, word.length());
              return new Ending(lastLetters(word, word.length()), (1L << (5 * count)) - 1, kind);
            });
  }

  /** What the name before the {@code =} or colon at {@code sign} stands for. */
  static Kind before(CharSequence text, int sign) {
    int end = sign;
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    long letters = lastLetters(text, end);
    for (int i = 0; letters != 0 && i < ENDINGS.length; i++) {
      if ((letters & ENDINGS[i].mask) == ENDINGS[i].letters) {
        return ENDINGS[i].kind;
      }
    }
    return Kind.NONE;
  }

  static boolean isInName(char c) {
    return Scan.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.';
  }

  private static long lastLetters(CharSequence text, int end) {
    long letters = 0;
    // A form's field may be user[password].
    int i = end > 0 && text.charAt(end - 1) == ']' ? end - 2 : end - 1;
    for (int count = 0; i >= 0 && count < LETTERS; i--) {
      char c = text.charAt(i);
      if (Scan.isLetter(c)) {
        letters |= (long) (c & 31) << (5 * count++);
      } else if (!isInName(c)) {
        break;
      }
    }
    return letters;
  }
}
