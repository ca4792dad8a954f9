package dev.rootcause.internal.secrets;

import dev.rootcause.internal.text.Memo;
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

  private static final Pattern LAST_NAME = Pattern.compile(NAME.pattern() + "$");

  private static final Pattern MACHINES =
      Pattern.compile(
          " (ip|inet|inet socket|socket|remote|local|server|host|bind|mac|memory|base|network|node|broker|cluster"
              + "|cell|cell range|range) (address|addr) ");

  private static final Pattern PART =
      Pattern.compile("(number|num|no|nr|digits|value|raw|year|month|day) $");

  /** These speak of such data without holding it, or of a machine's address. */
  private static final Pattern ABOUT =
      Pattern.compile(
          ".* (count|length|size|index|type|id|ids|format|pattern) |" + MACHINES.pattern());

  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|\\P{L}+");

  private static final Memo<Boolean> IS_NAMED = new Memo<>(PersonalData::decide);

  private PersonalData() {}

  static boolean isNamed(String key) {
    return key.length() <= 200 && IS_NAMED.apply(key);
  }

  private static boolean decide(String key) {
    String words = wordsOf(key);
    return NAME.matcher(words).find()
        && (!ABOUT.matcher(words).matches()
            || words.matches(".* (by .*|(tax|national|e?mail) id )"));
  }

  /** Whether a class is such data, as {@code HomeAddress} is and {@code AddressBook} is not. */
  static boolean isType(String name) {
    return isNamed(name) && LAST_NAME.matcher(wordsOf(name)).find();
  }

  /** Whether a number under this personal name is the data itself, as {@code emailsSent} is not. */
  static boolean isNumber(String key) {
    String words = wordsOf(key);
    String thing = PART.matcher(words).replaceFirst("");
    return (LAST_NAME.matcher(words).find() || LAST_NAME.matcher(thing).find())
        && !words.matches(".*(mail|addr|street|(?<!digit)s) ");
  }

  /** Whether a class is an address that no person lives at. */
  static boolean isMachines(String type) {
    return MACHINES.matcher(wordsOf(type)).matches();
  }

  private static String wordsOf(String name) {
    return " " + WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
  }
}
