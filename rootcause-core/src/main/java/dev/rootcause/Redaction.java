package dev.rootcause;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.secrets.Redactor;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values are secrets, by their keys and by their shapes. It is applied to
 * attachments, the MDC and span attributes as they are captured, and to other text as it prints.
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
  final Redactor redactor;

  Redaction(Redactor redactor) {
    this.redactor = redactor;
  }

  /**
   * Hides the values of keys that name passwords, secrets, tokens, API keys, authorization,
   * cookies, parameters of database statements and prompts. Under any key, hides credentials in
   * URLs, connection strings and command lines, private keys, well-known tokens and SQL literals.
   */
  public static Redaction defaults() {
    return new Redaction(Redactor.of(true));
  }

  /** Hides nothing. */
  public static Redaction off() {
    return new Redaction(Redactor.of(false));
  }

  /** Hides the value of every key but these, to which the {@link #defaults} still apply. */
  public static Redaction allowOnly(String... keyPatterns) {
    return new Redaction(Redactor.of(true).allowOnly(List.of(keyPatterns)));
  }

  /** The redaction in force. */
  public static Redaction current() {
    return new Redaction(Config.current().redactor());
  }

  /** Also hides any value under these keys. */
  public Redaction hide(String... keyPatterns) {
    return new Redaction(redactor.hide(List.of(keyPatterns)));
  }

  /**
   * Leaves the values under these keys alone, whatever their shape or was said of the keys before.
   */
  public Redaction show(String... keyPatterns) {
    return new Redaction(redactor.show(List.of(keyPatterns)));
  }

  /**
   * Also passes each key and non-null value through {@code rule}, which returns the value to keep.
   * If the rule throws, the value is hidden.
   */
  public Redaction rewrite(BiFunction<String, Object, @Nullable Object> rule) {
    return new Redaction(redactor.rewrite(requireNonNull(rule, "rule")));
  }

  /**
   * Returns {@code value} itself, or what stands for it under this key. A map, collection or array
   * that holds a secret is copied. Never throws.
   */
  public @Nullable Object apply(String key, @Nullable Object value) {
    return redactor.within(key, redactor.apply(key, value));
  }
}
