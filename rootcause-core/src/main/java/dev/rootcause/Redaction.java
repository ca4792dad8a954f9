package dev.rootcause;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.Config;
import dev.rootcause.internal.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values are secrets. It is applied to keyed attachments, the MDC and span attributes
 * as they are captured, so a report never holds what it hides.
 *
 * <pre>{@code
 * Hooks.builder().redaction(Redaction.defaults().hide("ssn", "*email*")).install();
 * }</pre>
 *
 * <p>A key pattern ignores case and punctuation, and {@code *} matches anything: {@code user.id}
 * also matches {@code userId} and {@code USER-ID}. Instances are immutable.
 */
@SuppressWarnings("exports")
public final class Redaction {
  private static final String HIDDEN = SecretRule.HIDDEN;
  private static final int MAX_CACHED_KEYS = 4_096;
  private static final int MAX_CACHED_KEY_LENGTH = 256;

  private final Function<String, SecretRule> byName;
  private final List<BiFunction<String, Object, @Nullable Object>> rules;
  private final Map<String, SecretRule> cache = new ConcurrentHashMap<>();

  private Redaction(
      Function<String, SecretRule> byName,
      List<BiFunction<String, Object, @Nullable Object>> rules) {
    this.byName = byName;
    this.rules = rules;
  }

  /**
   * Hides passwords, secrets, tokens, API keys, authorization, cookies, query parameters of
   * database statements, and the user info and query values of URLs.
   */
  public static Redaction defaults() {
    return new Redaction(SecretRule::forName, List.of());
  }

  /** Hides nothing. */
  public static Redaction off() {
    return new Redaction(name -> SecretRule.KEEP, List.of());
  }

  /** Hides the value of every key but these, to which the {@link #defaults} still apply. */
  public static Redaction allowOnly(String... keyPatterns) {
    return defaults().override(matcher(keyPatterns).negate(), SecretRule.HIDE);
  }

  /** The redaction in force. */
  public static Redaction current() {
    return Config.current().redaction();
  }

  /** Also hides any value under these keys. */
  public Redaction hide(String... keyPatterns) {
    return override(matcher(keyPatterns), SecretRule.HIDE);
  }

  /** Leaves the values under these keys alone, whatever was said of the keys before. */
  public Redaction show(String... keyPatterns) {
    return override(matcher(keyPatterns), SecretRule.KEEP);
  }

  /**
   * Also passes each key and non-null value through {@code rule}, which returns the value to keep.
   * If the rule throws, the value is hidden.
   */
  public Redaction rewrite(BiFunction<String, Object, @Nullable Object> rule) {
    List<BiFunction<String, Object, @Nullable Object>> more = new ArrayList<>(rules);
    more.add(requireNonNull(rule, "rule"));
    return new Redaction(byName, List.copyOf(more));
  }

  /** Returns {@code value} itself, or what stands for it under this key. Never throws. */
  public @Nullable Object apply(String key, @Nullable Object value) {
    try {
      Object result = value == null ? null : ruleFor(key).apply(value);
      for (int i = 0; result != null && i < rules.size(); i++) {
        result = rules.get(i).apply(key, result);
      }
      return result;
    } catch (Throwable e) {
      Warnings.once("redaction", "Redacting a value failed, so it is hidden", e);
      return HIDDEN;
    }
  }

  private SecretRule ruleFor(String key) {
    SecretRule rule = cache.get(key);
    if (rule == null) {
      rule = byName.apply(SecretRule.nameOf(key));
      if (cache.size() >= MAX_CACHED_KEYS) {
        cache.clear();
      }
      if (key.length() <= MAX_CACHED_KEY_LENGTH) {
        cache.put(key, rule);
      }
    }
    return rule;
  }

  private Redaction override(Predicate<String> names, SecretRule rule) {
    Function<String, SecretRule> before = byName;
    return new Redaction(name -> names.test(name) ? rule : before.apply(name), rules);
  }

  private static Predicate<String> matcher(String... keyPatterns) {
    List<Pattern> patterns = new ArrayList<>();
    for (String pattern : keyPatterns) {
      // Names are letters and digits only, so nothing needs quoting.
      Stream<String> parts = Stream.of(pattern.split("\\*", -1)).map(SecretRule::nameOf);
      patterns.add(Pattern.compile(parts.collect(Collectors.joining(".*"))));
    }
    return name -> patterns.stream().anyMatch(pattern -> pattern.matcher(name).matches());
  }
}
