package dev.rootcause.internal.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hides the values in the query of a URL, but for those that can hardly be secrets. */
final class Query {
  /** These mean other things as keys, but in a query they are often credentials. */
  private static final Pattern SUSPECT =
      Pattern.compile(".*(code|key|pin|otp|cvv|cvc|ssn|auth|nonce|mfa|2fa|verif.*)\\d*");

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
    int start = isUrl ? startIn(shaped) : 0;
    String[] pairs = shaped.substring(start).split("&", -1);
    String[] whole = given.substring(isUrl ? startIn(given) : 0).split("&", -1);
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
      if (rule == SecretRule.KEEP) {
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
    String name = SecretRule.nameOf(key);
    return value.isEmpty()
        || SecretRule.isBoolean(value)
        || (NUMBER.matcher(value).matches()
            && name.length() < 100
            && SecretNames.ofKey(key, name) == SecretNames.Kind.NONE
            && !SUSPECT.matcher(name).matches());
  }

  private static String decoded(String name) {
    try {
      return java.net.URLDecoder.decode(name, UTF_8);
    } catch (IllegalArgumentException malformed) {
      return name;
    }
  }

  private static int startIn(String url) {
    int i = 0;
    while (i < url.length() && "?#;".indexOf(url.charAt(i)) < 0) {
      i++;
    }
    return i;
  }
}
