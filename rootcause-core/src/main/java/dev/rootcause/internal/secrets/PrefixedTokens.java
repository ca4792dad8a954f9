package dev.rootcause.internal.secrets;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the tokens that their issuers mark with a prefix. */
final class PrefixedTokens {
  private static final String DISTINCT =
      """
      ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- gldt- glrt- glptt- glcbt- gloas- glsoat- glft-
      glimt- glagent- xoxb- xoxp- xoxa- xoxr- xoxs- xoxe- xoxe. xoxc- xoxd- xapp- AKIA AIza ya29.
      GOCSPX- sk_live_ sk_test_ rk_live_ rk_test_ whsec_ sk-proj- sk-svcacct- sk-admin- sk-ant-
      sk-or- pypi-Ag dckr_pat_ dop_v1_ doo_v1_ dor_v1_ shpat_ shpss_ shpca_ shppa_ sq0atp- sq0csp-
      glsa_ sntrys_ sntryu_ lin_api_ PMAK- NRAK- AGE-SECRET-KEY- hooks.slack.com/services/
      hooks.slack.com/workflows/ hooks.slack.com/triggers/ discord.com/api/webhooks/""";

  /** These start ordinary names too, such as {@code npm_config_cache} and {@code sk-SK}. */
  private static final String COMMON = "sk- npm_ hf_ gsk_ xai- glc_ rubygems_ hvs. hvb. SG. ASIA";

  /** Each prefix has one of these, and not as its first character. */
  private static final String SIGNS = "_-.I";

  private static final int LONG_RUN = 16;
  private static final int SLOTS = 256;

  private record Prefix(String text, int sign, boolean distinct) {}

  /** By their {@link #slot}. */
  private static final Prefix[][] PREFIXES = table();

  private PrefixedTokens() {}

  private static Prefix[][] table() {
    var all = Stream.concat(prefixes(DISTINCT, true), prefixes(COMMON, false)).toList();
    return IntStream.range(0, SLOTS)
        .mapToObj(c -> all.stream().filter(it -> slot(it.text, it.sign) == c))
        .map(some -> some.toArray(Prefix[]::new))
        .toArray(Prefix[][]::new);
  }

  private static Stream<Prefix> prefixes(String all, boolean distinct) {
    return Stream.of(all.split("\\s"))
        .map(text -> new Prefix(text, new Scan(text).until(1, SIGNS), distinct));
  }

  /** A hash of a sign and the character before it. */
  private static int slot(CharSequence text, int sign) {
    return (Scan.at(text, sign - 1) + 37 * text.charAt(sign)) % SLOTS;
  }

  static boolean isSign(CharSequence text, int i) {
    for (Prefix prefix : PREFIXES[slot(text, i)]) {
      if (starts(prefix, text, i - prefix.sign)) {
        return true;
      }
    }
    return false;
  }

  static void hide(Scan scan) {
    for (int i = 1; i < scan.length; i++) {
      if (scan.is(i, SIGNS)) {
        i = Math.max(i, hideAt(scan, i) - 1);
      }
    }
  }

  private static int hideAt(Scan scan, int sign) {
    for (Prefix prefix : PREFIXES[slot(scan.text, sign)]) {
      int start = sign - prefix.sign;
      if (starts(prefix, scan.text, start)) {
        int from = start + prefix.text.length();
        boolean url = prefix.text.endsWith("/");
        int end = scan.wordEnd(from, url ? "/_-" : "._-");
        while (scan.at(end - 1) == '.') {
          end--;
        }
        if (hasLongRun(scan.text, from) || Tokens.isOpaque(scan, from, end, "._-")) {
          return scan.hide(url ? from : start, end);
        }
      }
    }
    return sign;
  }

  private static boolean starts(Prefix prefix, CharSequence text, int start) {
    for (int k = 0; k < prefix.text.length(); k++) {
      if (Scan.at(text, start + k) != prefix.text.charAt(k)) {
        return false;
      }
    }
    boolean afterEscape = Scan.at(text, start - 2) == '\\' || Scan.at(text, start - 3) == '%';
    return (afterEscape || !Scan.isLetterOrDigit(Scan.at(text, start - 1)))
        && (prefix.distinct || hasLongRun(text, start + prefix.text.length()));
  }

  /**
   * After a dot the run is URL-safe Base64, and small letters or digits tell it from a column's
   * name.
   */
  private static boolean hasLongRun(CharSequence text, int from) {
    boolean base64 = text.charAt(from - 1) == '.';
    boolean small = false;
    boolean other = false;
    for (int i = from; i < from + LONG_RUN; i++) {
      char c = Scan.at(text, i);
      if (Scan.isLetterOrDigit(c)) {
        small |= c >= 'a' || Scan.isDigit(c);
        other |= c < 'a';
      } else if (!base64 || (c != '-' && c != '_')) {
        return false;
      }
    }
    return !base64 || (small && other);
  }
}
