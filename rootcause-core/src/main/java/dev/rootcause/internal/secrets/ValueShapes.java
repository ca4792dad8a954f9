package dev.rootcause.internal.secrets;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds by its shape what is hidden among values alone, since nobody chose to log those. */
final class ValueShapes {
  private static final Pattern CARD =
      Pattern.compile("(?<!\\d|\\d\\.)[2-6]\\d{3}([ -]?\\d){9,15}(?!\\d)");

  /** The last name has letters alone, and is no picture's, as in {@code logo@2x.png}. */
  private static final Pattern EMAIL =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}._%+'-])[\\p{L}\\p{N}_][\\p{L}\\p{N}._%+'-]{0,63}(@|%40)([\\p{L}\\p{N}-]{1,63}\\.){1,8}"
              + "(?!(png|jpe?g|gif|svg|webp)\\b)\\p{L}{2,24}(?![\\p{L}\\p{N}])");

  private static final Pattern IBAN =
      Pattern.compile("(?<!\\p{Alnum})[A-Z]{2}\\d\\d( ?[A-Z\\d]){11,30}(?!\\p{Alnum})");

  private static final Pattern BASE64 =
      Pattern.compile("(?<![\\p{Alnum}+/])[\\p{Alnum}+/]{8,400}+={0,2}(?![\\p{Alnum}+/=])");

  /** A number after the colon makes an id, such as GraphQL's. */
  private static final Pattern LOGIN = Pattern.compile("[\\w.@+-]{1,64}:(?!\\d+$|//)[!-~]{4,}");

  /** The JDK names temporary files with random numbers, and a tenth of those pass for a card's. */
  private static final Pattern TEMPORARY =
      Pattern.compile(
          "(?i)(file:)?(/+(var/)?tmp|/(private/)?var/folders|\\w:\\\\.*\\\\temp)[/\\\\]\\S*|\\S*\\d\\.tmp");

  /** The fewest characters of an encoded login, and the fewest of an IBAN or a card's number. */
  private static final int SHORTEST_LOGIN = 8;

  private static final int SHORTEST_NUMBER = 13;

  private ValueShapes() {}

  static String hide(String text) {
    // A JAAS entry has passwords under any name, as Kafka's has under user_billing.
    if (text.contains("LoginModule") && text.indexOf('=') > 0) {
      return Secrets.HIDDEN;
    }
    String result =
        text.contains("@") || text.contains("%40")
            ? EMAIL.matcher(text).replaceAll(Secrets.HIDDEN)
            : text;
    if (result.length() < SHORTEST_LOGIN) {
      return result;
    }
    boolean hasNumber = result.length() >= SHORTEST_NUMBER && hasDigit(result);
    result =
        hasNumber ? IBAN.matcher(result).replaceAll(found -> withoutIban(found.group())) : result;
    result =
        BASE64.matcher(result).replaceAll(found -> isLogin(found.group()) ? Secrets.HIDDEN : "$0");
    return !hasNumber || TEMPORARY.matcher(result).matches() ? result : withoutCardNumbers(result);
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }

  /** A word in capitals may follow one, so each run of whole groups is tried. */
  private static String withoutIban(String found) {
    for (int end = found.length(); end >= 15; end = found.lastIndexOf(' ', end - 1)) {
      int rest = 0;
      for (char c :
          (found.substring(4, end) + found.substring(0, 4)).replace(" ", "").toCharArray()) {
        rest = (rest * (c <= '9' ? 10 : 100) + Character.digit(c, 36)) % 97;
      }
      if (rest == 1) {
        return Secrets.HIDDEN + found.substring(end);
      }
    }
    return found;
  }

  private static boolean isLogin(String base64) {
    String digits = base64.replace("=", "");
    return digits.length() % 4 != 1
        && LOGIN
            .matcher(new String(Base64.getDecoder().decode(digits), StandardCharsets.ISO_8859_1))
            .matches();
  }

  /** Other numbers may stand next to one, so each run of whole groups of digits is tried. */
  private static String withoutCardNumbers(String text) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    Matcher card = CARD.matcher(text).useTransparentBounds(true);
    for (int from = 0; card.region(from, text.length()).find(); ) {
      int start = card.start();
      int end = card.end();
      while (end > start && !hasCheckDigit(text.substring(start, end))) {
        end = card.region(start, end - 1).lookingAt() ? card.end() : start;
      }
      if (end > start) {
        result
            .append(text, Math.min(done, start), start)
            .append(start < done ? "" : Secrets.HIDDEN);
        done = Math.max(done, end);
      }
      from = start + 1;
    }
    return result.append(text, done, text.length()).toString();
  }

  private static boolean hasCheckDigit(String number) {
    int sum = 0;
    boolean doubled = false;
    for (int i = number.length() - 1; i >= 0; i--) {
      int digit = number.charAt(i) - '0';
      if (digit >= 0) {
        sum += !doubled ? digit : digit < 5 ? 2 * digit : 2 * digit - 9;
        doubled = !doubled;
      }
    }
    return sum % 10 == 0;
  }
}
