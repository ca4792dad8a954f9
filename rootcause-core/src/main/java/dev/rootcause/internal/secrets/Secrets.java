package dev.rootcause.internal.secrets;

/**
 * Hides secrets in text by their shape. Each finder reads each character a bounded number of times,
 * and text with no sign of a secret is read once and costs no allocation.
 */
public final class Secrets {
  public static final String HIDDEN = "[redacted]";

  private static final int USER_INFO = 1;
  private static final int PAIRS = 2;
  private static final int TOKENS = 4;
  private static final int SQL = 8;
  private static final int ENCODED = 16;
  private static final int PREFIXED = 32;
  private static final int PRIVATE_KEY = 64;
  private static final int OPTIONS = 128;
  private static final int XML = 256;
  private static final int MAX_ROUNDS = 4;

  private static final boolean[] MAY_BE_SIGN = new boolean['_' + 1];

  static {
    "@=:\"'$% J_.I-<".chars().forEach(c -> MAY_BE_SIGN[c] = true);
  }

  private Secrets() {}

  /** Judges the quoted keys of JSON text. */
  public interface Keys {
    /** The sample stands for the value: {@code 0} for a number, {@code true}, or other text. */
    boolean hides(String key, String sample);
  }

  /**
   * Returns {@code text} itself if it holds no secret.
   *
   * @param isSql whether the text is known to be a statement
   */
  public static CharSequence scrub(CharSequence text, boolean isSql, Keys keys) {
    // Hiding one part can change how the rest reads, and scrubbing twice must equal scrubbing once.
    for (int round = 0; round < MAX_ROUNDS; round++) {
      int signs = signs(text);
      if (signs == 0) {
        return text;
      }
      Scan scan = new Scan(text);
      if ((signs & (SQL | PAIRS)) != 0) {
        int statement = new SqlLiterals(scan, isSql).hide();
        if ((signs & PAIRS) != 0) {
          new NamedValues(scan, statement, keys).hide();
        }
      }
      if ((signs & USER_INFO) != 0) {
        UserInfo.hide(scan);
      }
      if ((signs & TOKENS) != 0) {
        Tokens.hide(scan);
      }
      if ((signs & ENCODED) != 0) {
        EncodedUrls.hide(scan, keys);
      }
      if ((signs & PREFIXED) != 0) {
        PrefixedTokens.hide(scan);
      }
      if ((signs & PRIVATE_KEY) != 0) {
        PrivateKeys.hide(scan);
      }
      if ((signs & OPTIONS) != 0) {
        CommandLines.hide(scan);
      }
      if ((signs & XML) != 0) {
        XmlElements.hide(scan);
      }
      CharSequence next = scan.result();
      if (next == text || next.toString().contentEquals(text)) {
        return text;
      }
      text = next;
    }
    return HIDDEN;
  }

  /** Which finders could find anything. */
  private static int signs(CharSequence text) {
    int signs = 0;
    int lastOption = 0;
    for (int i = 0, length = text.length(); i < length; i++) {
      char c = text.charAt(i);
      if (c >= MAY_BE_SIGN.length || !MAY_BE_SIGN[c]) {
        continue;
      }
      if (c == '-' && CommandLines.startsOption(text, i)) {
        if (CommandLines.isSecret(text, i) || CommandLines.namesProgram(text, lastOption, i)) {
          signs |= OPTIONS;
        }
        lastOption = i;
      }
      signs |=
          switch (c) {
            case '@' -> USER_INFO;
            case '=', ':' -> SecretNames.before(text, i) != SecretNames.Kind.NONE ? PAIRS : 0;
            case '"', '\'' -> SQL | PAIRS;
            case '$' -> SQL;
            case '<' -> XmlElements.isSign(text, i) ? XML : 0;
            case '%' -> EncodedUrls.isSign(text, i) ? ENCODED : 0;
            case ' ', 'J' -> Tokens.isSign(text, i) ? TOKENS : 0;
            case '_', '.', 'I' -> PrefixedTokens.isSign(text, i) ? PREFIXED : 0;
            case '-' ->
                PrefixedTokens.isSign(text, i)
                    ? PREFIXED
                    : PrivateKeys.isSign(text, i) ? PRIVATE_KEY : 0;
            default -> 0;
          };
    }
    return signs;
  }
}
