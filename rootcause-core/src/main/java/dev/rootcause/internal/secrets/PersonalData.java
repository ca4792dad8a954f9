package dev.rootcause.internal.secrets;

import java.util.Locale;
import java.util.regex.Pattern;

/** Finds contact, payment and identity data among variables, which nobody chose to log. */
final class PersonalData {
  /** Whole words of a name, so that {@code discard} and {@code mailbox} are none. */
  private static final Pattern NAME =
      Pattern.compile(
          " (e?mail|(tele|cell|mobile)?phone|tel|mobile|msisdn|fax|street|address|addr|zip ?code|post(al)? ?code"
              + "|birth(day|date)?|dob|(credit|debit)?card|pan|ccn|cc ?num(ber)?|iban|bban|ssn|passport|social security"
              + "|(account|acct|routing|card|phone|house|license|licence|id) ?(number|num|no|nr)|(tax|national) ?(id|number)"
              + "|emailaddress|streetaddress|dateofbirth|bank ?account)(e?s)? ");

  /** These speak of such data without holding it, or of a machine's address. */
  private static final Pattern ABOUT =
      Pattern.compile(
          ".* (count|length|size|index|type|id|ids|format|pattern) | (ip|inet|inet socket|socket|remote|local|server|host|bind|mac|memory|base) (address|addr) ");

  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|\\P{L}+");
  private static final Pattern CARD =
      Pattern.compile("(?<![\\d.])[2-6]\\d{3}([ -]?\\d){9,15}(?!\\d)");

  private PersonalData() {}

  static boolean isNamed(String key) {
    if (key.length() > 200) {
      return false;
    }
    String words =
        " " + WORD_BREAK.matcher(key).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
    return NAME.matcher(words).find()
        && (!ABOUT.matcher(words).matches() || words.matches(".* (tax|national) id "));
  }

  static String withoutCardNumbers(String text) {
    return CARD.matcher(text)
        .replaceAll(found -> hasCheckDigit(found.group()) ? Secrets.HIDDEN : found.group());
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
