package dev.rootcause.internal.secrets;

import java.util.Locale;
import java.util.regex.Matcher;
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

  private static final Pattern LAST_NAME = Pattern.compile(NAME.pattern() + "$");

  /** These speak of such data without holding it, or of a machine's address. */
  private static final Pattern ABOUT =
      Pattern.compile(
          ".* (count|length|size|index|type|id|ids|format|pattern) | (ip|inet|inet socket|socket|remote|local|server|host|bind|mac|memory|base) (address|addr) ");

  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|\\P{L}+");
  private static final Pattern CARD =
      Pattern.compile("(?<!\\d|\\d\\.)[2-6]\\d{3}([ -]?\\d){9,15}(?!\\d)");

  private PersonalData() {}

  static boolean isNamed(String key) {
    if (key.length() > 200) {
      return false;
    }
    String words = wordsOf(key);
    return NAME.matcher(words).find()
        && (!ABOUT.matcher(words).matches()
            || words.matches(".* (by .*|(tax|national|e?mail) id )"));
  }

  /** Whether a class is such data, as {@code HomeAddress} is and {@code AddressBook} is not. */
  static boolean isType(String name) {
    return isNamed(name) && LAST_NAME.matcher(wordsOf(name)).find();
  }

  private static String wordsOf(String name) {
    return " " + WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
  }

  /** Other numbers may stand next to one, so each run of whole groups of digits is tried. */
  static String withoutCardNumbers(String text) {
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
