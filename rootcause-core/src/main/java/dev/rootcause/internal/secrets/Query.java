package dev.rootcause.internal.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hides the values in the query of a URL, but for those that can hardly be secrets. */
final class Query {
  /** These mean other things as keys, but in a query they are often credentials. */
  private static final Pattern SUSPECT =
      Pattern.compile(
          "(pin|otp|cv[vcn]|ssn).*|.*(code|key|pin|otp|cv[vcn]|csc|puk|ssn|auth|nonce|[m2]fa|verif.*)s?\\d*");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{Alnum}+|(?<=[a-z])(?=[A-Z])");

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,5}");

  private Query() {}

  /**
   * Takes a URL or a query, as given and with its shapes hidden.
   *
   * @param open whether only the names that the user has hidden are
   * @param chosen the user's rule for a name, or null
   */
  static String scrub(
      String given,
      String shaped,
      boolean isUrl,
      boolean open,
      Function<String, @Nullable SecretRule> chosen) {
    int start = isUrl ? indexOfAny(shaped, "?#;", 0) : 0;
    String[] pairs = shaped.substring(start).split("&", -1);
    String[] whole = given.substring(isUrl ? indexOfAny(given, "?#;", 0) : 0).split("&", -1);
    for (int i = 0; i < pairs.length; i++) {
      int value = pairs[i].indexOf('=') + 1;
      if (value == 0) {
        continue;
      }
      String prefix = pairs[i].substring(0, value);
      String name =
          decoded(
              prefix.substring(
                  Math.max(prefix.lastIndexOf('?'), prefix.lastIndexOf(';')) + 1, value - 1));
      SecretRule rule = chosen.apply(name);
      // A fragment or a matrix parameter after a shown value has a name of its own.
      boolean hasMore = pairs[i].indexOf('=', indexOfAny(pairs[i], "#;", value)) >= 0;
      if (rule == SecretRule.KEEP && (open || !hasMore)) {
        pairs[i] =
            whole.length == pairs.length && whole[i].startsWith(prefix) ? whole[i] : pairs[i];
      } else if (rule != null || !(open || isHarmless(name, pairs[i].substring(value)))) {
        pairs[i] = prefix + Secrets.HIDDEN;
      }
    }
    String scrubbed = shaped.substring(0, start) + String.join("&", pairs);
    return scrubbed.equals(given) ? given : scrubbed;
  }

  private static boolean isHarmless(String key, String value) {
    return value.isEmpty()
        || SecretRule.isBoolean(value)
        || (NUMBER.matcher(value).matches()
            && key.length() < 100
            && key.indexOf('%') < 0
            && !isSuspect(key)
            && BETWEEN_WORDS.splitAsStream(key).noneMatch(Query::isSuspect));
  }

  private static boolean isSuspect(String key) {
    String name = SecretRule.nameOf(key);
    return SecretNames.ofKey(key, name) != SecretNames.Kind.NONE || SUSPECT.matcher(name).matches();
  }

  private static String decoded(String name) {
    try {
      return URLDecoder.decode(name, UTF_8);
    } catch (IllegalArgumentException malformed) {
      return name;
    }
  }

  private static int indexOfAny(String text, String chars, int from) {
    int i = from;
    while (i < text.length() && chars.indexOf(text.charAt(i)) < 0) {
      i++;
    }
    return i;
  }
}
