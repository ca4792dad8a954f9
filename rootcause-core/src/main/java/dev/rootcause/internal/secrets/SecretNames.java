package dev.rootcause.internal.secrets;

import static dev.rootcause.internal.secrets.SecretNames.Place.ANYWHERE;
import static dev.rootcause.internal.secrets.SecretNames.Place.END;
import static dev.rootcause.internal.secrets.SecretNames.Place.LAST_WORD;
import static dev.rootcause.internal.secrets.SecretNames.Place.WHOLE;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The one list of names that mark a secret: as keys, and in text, JSON, headers and options. */
final class SecretNames {
  enum Kind {
    NONE,
    /** Secret before {@code =}, and before a colon. */
    PASSWORD,
    /** The same, and secret even as a number. */
    CODE,
    /** Secret before {@code =}. Prose puts these before a colon: "Unexpected token: FROM". */
    TOKEN,
    /** Secret in the query of a URL alone. */
    QUERY,
    AUTHORIZATION,
    COOKIE
  }

  /** Where in a name a word counts. */
  enum Place {
    /** In running text only at the end, so that {@code tokenizer=} keeps its value. */
    ANYWHERE,
    END,
    /** As in {@code db.pass} and {@code dbPass}, but not {@code bypass}. */
    LAST_WORD,
    WHOLE
  }

  /**
   * Has its last letters at five bits each, the last one lowest, so comparing allocates nothing.
   */
  private record Word(String text, long letters, long mask, Kind kind, Place place) {}

  private static final int LETTERS = 12;

  private static final Word[] WORDS =
      Stream.of(
              words(Kind.PASSWORD, ANYWHERE, "password passwd passphrase apikey secretkey"),
              words(Kind.PASSWORD, ANYWHERE, "privatekey accesskey accountkey encryptionkey"),
              words(Kind.PASSWORD, ANYWHERE, "signingkey subscriptionkey jsessionid phpsessid"),
              words(Kind.PASSWORD, END, "sharedkey cryptkey pvtkey providerclientkey masterkey"),
              words(Kind.PASSWORD, END, "sessionkey authkey hmackey sshkey licensekey"),
              words(Kind.PASSWORD, END, "functionskey aspnetsessionid passwordhash privatekeybase"),
              words(Kind.PASSWORD, END, "secretvalue secretstring tokenvalue jaasconfig"),
              words(Kind.PASSWORD, END, "dbpass keypass storepass userpass sshpass requirepass"),
              words(Kind.CODE, ANYWHERE, "passcode"),
              words(Kind.CODE, END, "otpcode mfacode"),
              words(Kind.CODE, LAST_WORD, "otp totp hotp pin cvv cvc"),
              words(Kind.TOKEN, ANYWHERE, "pwd secret token credential"),
              words(Kind.TOKEN, END, "credentials signature passwordconfirmation"),
              words(Kind.TOKEN, END, "logdata extraheaders basicauth"),
              words(Kind.TOKEN, LAST_WORD, "pass pw sig hmac jwt auth creds"),
              words(Kind.QUERY, WHOLE, "key"),
              words(Kind.AUTHORIZATION, ANYWHERE, "authorization authorisation"),
              words(Kind.COOKIE, ANYWHERE, "cookie"))
          .flatMap(words -> words)
          .toArray(Word[]::new);

  private static final Word[][] BY_LAST_LETTER =
      IntStream.range(0, 32)
          .mapToObj(last -> Stream.of(WORDS).filter(word -> (word.letters & 31) == last))
          .map(words -> words.toArray(Word[]::new))
          .toArray(Word[][]::new);

  private SecretNames() {}

  private static Stream<Word> words(Kind kind, Place place, String words) {
    return Stream.of(words.split(" "))
        .map(
            word -> {
              int count = place == WHOLE ? LETTERS : Math.min(LETTERS, word.length());
              long mask = (1L << (5 * count)) - 1;
              return new Word(word, lastLetters(word, word.length()), mask, kind, place);
            });
  }

  /** What a key stands for, given its {@link SecretRule#nameOf name} too. */
  static Kind ofKey(String key, String name) {
    String dotted = key.replaceAll("[^\\p{Alnum}]", ".");
    Kind ending = before(dotted, dotted.length());
    // Teradata's LOGDATA is a secret, and catalogData is none.
    if (ending != Kind.NONE && ending != Kind.QUERY && name.indexOf("logdata") <= 0) {
      return ending;
    }
    for (Word word : WORDS) {
      if (word.place == ANYWHERE && name.contains(word.text)) {
        return word.kind == Kind.CODE ? Kind.PASSWORD : word.kind;
      }
    }
    return Kind.NONE;
  }

  /** What the name that ends before {@code sign} stands for. */
  static Kind before(CharSequence text, int sign) {
    int end = sign;
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    long letters = lastLetters(text, end);
    for (Word word : BY_LAST_LETTER[(int) letters & 31]) {
      if ((letters & word.mask) == word.letters
          && (word.place != LAST_WORD
              || letters == word.letters
              || endsInWordOf(word.text.length(), text, end))) {
        return word.kind;
      }
    }
    return Kind.NONE;
  }

  /** Whether a name ends the text, or stands in it before a sign or a quote, as a key does. */
  static boolean isMentionedIn(String text, int length) {
    for (int i = 1; i <= length; i++) {
      Kind kind =
          i == text.length() || ":=>\"'".indexOf(text.charAt(i)) >= 0 ? before(text, i) : Kind.NONE;
      if (kind != Kind.NONE && kind != Kind.QUERY) {
        return true;
      }
    }
    return false;
  }

  static boolean isInName(char c) {
    return Scan.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.';
  }

  /** Whether the last letters of a longer name are a word, by punctuation or by camel case. */
  private static boolean endsInWordOf(int letters, CharSequence text, int end) {
    while (!Scan.isLetter(text.charAt(end - 1))) {
      end--;
    }
    int first = end - letters;
    for (int i = first; i < end; i++) {
      if (!Scan.isLetter(text.charAt(i))) {
        return false;
      }
    }
    char before = text.charAt(first - 1);
    return !Scan.isLetter(before)
        || (text.charAt(first) < 'a' && (before >= 'a' || text.charAt(first + 1) >= 'a'));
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
