package dev.rootcause.internal.secrets;

import dev.rootcause.internal.secrets.SecretNames.Kind;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What happens to the value under a key, and which keys get what by default. */
enum SecretRule {
  KEEP,
  /** Hides the parts that have the shape of a secret. */
  SHAPES,
  /** The same, in text that is known to be a statement. */
  SQL,
  HIDE,
  /** Hides the value of a key that is not among those allowed. */
  UNLISTED,
  /** Hides all but numbers, enums, booleans and empty text, which give nothing away. */
  HIDE_TEXT,
  /** The same for keys such as {@code input_tokens}, whose count is text in an MDC or a tag. */
  HIDE_UNLESS_COUNT,
  /** Hides numbers too, for keys such as {@code otp}. */
  HIDE_CODE,
  URL,
  QUERY,
  /** Left alone, but for the names in the query that the user has hidden. */
  OPEN_URL,
  OPEN_QUERY;

  private static final List<String> CONTENT_PREFIXES =
      names(
          """
          db.query.parameter db.operation.parameter jdbc.params r2dbc.params
          gen_ai.input.messages gen_ai.output.messages gen_ai.system_instructions
          gen_ai.tool.call.arguments gen_ai.tool.call.result gen_ai.retrieval.query
          gen_ai.retrieval.documents gen_ai.memory.query gen_ai.memory.records
          gen_ai.evaluation.explanation gen_ai.prompt gen_ai.completion gen_ai.content gen_ai.choice
          gen_ai.user.message gen_ai.system.message gen_ai.assistant.message gen_ai.tool.message
          spring.ai.tool.call.arguments spring.ai.tool.call.result
          """);
  private static final List<String> NOT_CONTENT = names("gen_ai.prompt.name gen_ai.prompt.version");
  private static final List<String> SQL_PREFIXES =
      names("db.query.text db.statement jdbc.query r2dbc.query sql.query sql.statement sql.text");

  private static List<String> names(String keys) {
    return Stream.of(keys.strip().split("\\s")).map(SecretRule::nameOf).toList();
  }

  /** A key's letters and digits in lower case, so that every spelling is the same name. */
  static String nameOf(String key) {
    StringBuilder name = new StringBuilder(key.length());
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        name.append(Character.toLowerCase(c));
      }
    }
    return name.toString();
  }

  static SecretRule forKey(String key, String name) {
    if (CONTENT_PREFIXES.stream().anyMatch(name::startsWith) && !NOT_CONTENT.contains(name)) {
      return HIDE;
    }
    Kind kind = SecretNames.ofKey(key, name);
    if (kind != Kind.NONE) {
      boolean counts =
          (name.endsWith("tokens") || name.endsWith("tokencount"))
              && SecretNames.ofKey("", name.replace("token", " ")) == Kind.NONE;
      return counts ? HIDE_UNLESS_COUNT : kind == Kind.CODE ? HIDE_CODE : HIDE_TEXT;
    }
    if (name.equals("urlquery")) {
      return QUERY;
    }
    if (name.equals("sql") || SQL_PREFIXES.stream().anyMatch(name::startsWith)) {
      return SQL;
    }
    return name.endsWith("url") || name.equals("urlfull") || name.equals("httptarget")
        ? URL
        : SHAPES;
  }

  /** Whether nothing of the value may show. */
  boolean hides(Object value) {
    return switch (this) {
      case KEEP, OPEN_URL, OPEN_QUERY, SHAPES, SQL -> false;
      case HIDE, UNLISTED -> true;
      case URL, QUERY -> value instanceof Collection<?> || value.getClass().isArray();
      case HIDE_TEXT ->
          !isPlain(value) && !(value instanceof String s && (s.isEmpty() || isBoolean(s)));
      case HIDE_CODE -> value instanceof Number || HIDE_TEXT.hides(value);
      case HIDE_UNLESS_COUNT ->
          HIDE_TEXT.hides(value) && !(value instanceof String s && s.matches("\\d{1,9}"));
    };
  }

  static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  static boolean isPlain(Object value) {
    return value instanceof Number || value instanceof Boolean || value instanceof Enum<?>;
  }
}
