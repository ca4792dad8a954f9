package dev.rootcause.internal.secrets;

import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.text.Memo;
import dev.rootcause.internal.text.Text;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules behind a {@code Redaction}. A null key stands for a value that has none. */
public final class Redactor {

  private record Choice(Predicate<String> names, SecretRule rule) {}

  private final boolean on;

  /** The last one that matches wins. */
  private final List<Choice> choices;

  private final List<BiFunction<String, Object, @Nullable Object>> rewrites;
  private final boolean hasAllowList;
  private final Memo<SecretRule> rules = new Memo<>(key -> resolve(key, true));
  private final Secrets.Keys jsonKeys = this::hidesInJson;

  private Redactor(
      boolean on,
      List<Choice> choices,
      List<BiFunction<String, Object, @Nullable Object>> rewrites) {
    this.on = on;
    this.choices = choices;
    this.rewrites = rewrites;
    this.hasAllowList = choices.stream().anyMatch(choice -> choice.rule == SecretRule.UNLISTED);
  }

  public static Redactor of(boolean on) {
    return new Redactor(on, List.of(), List.of());
  }

  public boolean isOn() {
    return on;
  }

  /** Whether it changes nothing. */
  boolean isIdle() {
    return !on && choices.isEmpty() && rewrites.isEmpty();
  }

  /** These rules, with the default ones turned on. */
  public Redactor withDefaults() {
    return on ? this : new Redactor(true, choices, rewrites);
  }

  /** These rules, less the lists of the only keys that may show. */
  Redactor withoutAllowLists() {
    if (!hasAllowList()) {
      return this;
    }
    List<Choice> rest =
        choices.stream().filter(choice -> choice.rule != SecretRule.UNLISTED).toList();
    return new Redactor(on, rest, rewrites);
  }

  boolean hasAllowList() {
    return hasAllowList;
  }

  boolean isUnlisted(String key) {
    return ruleFor(key) == SecretRule.UNLISTED;
  }

  /** The user's patterns, and no other rule. */
  public Redactor chosenOnly() {
    return new Redactor(false, choices, List.of());
  }

  /** Whether the user has chosen to leave this key's values alone. */
  boolean shows(String key) {
    return !choices.isEmpty() && chosen(SecretRule.nameOf(key), true) == SecretRule.KEEP;
  }

  /** Whether the user has named this key among those to hide. */
  boolean isChosenToHide(String key) {
    return !choices.isEmpty() && chosen(SecretRule.nameOf(key), false) == SecretRule.HIDE;
  }

  boolean hides(String key, Object value) {
    return ruleFor(key).hides(value);
  }

  public Redactor hide(List<String> patterns) {
    return with(matcher(patterns), SecretRule.HIDE);
  }

  public Redactor show(List<String> patterns) {
    return with(matcher(patterns), SecretRule.KEEP);
  }

  public Redactor allowOnly(List<String> patterns) {
    return with(matcher(patterns).negate(), SecretRule.UNLISTED);
  }

  public Redactor rewrite(BiFunction<String, Object, @Nullable Object> rule) {
    return new Redactor(on, choices, Stream.concat(rewrites.stream(), Stream.of(rule)).toList());
  }

  /** The rules of both. The other shows nothing that these have chosen to hide. */
  public Redactor and(Redactor other) {
    Redactor both =
        new Redactor(
            on || other.on,
            Stream.concat(choices.stream(), other.choices.stream()).toList(),
            Stream.concat(rewrites.stream(), other.rewrites.stream()).toList());
    for (SecretRule rule : List.of(SecretRule.UNLISTED, SecretRule.HIDE)) {
      if (choices.stream().anyMatch(choice -> choice.rule == rule)) {
        both = both.with(name -> chosen(name, true) == rule, rule);
      }
    }
    return both;
  }

  /** Settings may hide more than code does, but may not show what code chose to hide. */
  public Redactor withSettings(List<String> allowed, List<String> shown, List<String> hidden) {
    Predicate<String> mayShow =
        name -> {
          SecretRule chosen = chosen(name, true);
          return chosen == null || chosen == SecretRule.KEEP;
        };
    Redactor result = allowed.isEmpty() ? this : allowOnly(allowed);
    result = shown.isEmpty() ? result : result.with(matcher(shown).and(mayShow), SecretRule.KEEP);
    return hidden.isEmpty() ? result : result.hide(hidden);
  }

  /** Redacts by the key, and a string by its shape too. Does not look inside. Never throws. */
  public @Nullable Object apply(@Nullable String key, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    try {
      SecretRule rule = ruleFor(key);
      Object result = value;
      if (rule.hides(value)) {
        result = Secrets.HIDDEN;
      } else if (value instanceof String text) {
        result = scrub(rule, text);
      } else if ((rule == SecretRule.URL || rule == SecretRule.QUERY)
          && !SecretRule.isPlain(value)) {
        result = scrubbedIfSecret(key, value);
      }
      for (int i = 0; key != null && result != null && i < rewrites.size(); i++) {
        BiFunction<String, Object, @Nullable Object> rewrite = rewrites.get(i);
        Object given = result;
        result = UserCode.<@Nullable Object>call(() -> rewrite.apply(key, given), Redactor::failed);
      }
      return result;
    } catch (Throwable e) {
      return failed(e);
    }
  }

  /** Redacts inside what {@link #apply} gave: the value itself, or a copy. Never throws. */
  public @Nullable Object within(@Nullable String key, @Nullable Object value) {
    if (value == null || value instanceof String || SecretRule.isPlain(value)) {
      return value;
    }
    try {
      return isIdle() ? value : RedactedCopy.of(this, key, value);
    } catch (Throwable e) {
      return failed(e);
    }
  }

  /** Hides the shapes in text that prints under this key. Never throws. */
  public String scrub(@Nullable String key, String text) {
    try {
      return scrub(ruleFor(key), text);
    } catch (Throwable e) {
      return failed(e);
    }
  }

  private String scrub(SecretRule rule, String text) {
    boolean open = rule == SecretRule.OPEN_URL || rule == SecretRule.OPEN_QUERY;
    String shaped =
        !on || open || rule == SecretRule.KEEP
            ? text
            : Secrets.scrub(text, rule == SecretRule.SQL, jsonKeys).toString();
    boolean isUrl = rule == SecretRule.URL || rule == SecretRule.OPEN_URL;
    return (isUrl || open || rule == SecretRule.QUERY) && shaped.indexOf('=') >= 0
        ? Query.scrub(text, shaped, isUrl, open, name -> chosen(SecretRule.nameOf(name), !open))
        : shaped;
  }

  Object scrubbedIfSecret(@Nullable String key, Object value) {
    String text = value.toString();
    String scrubbed = scrub(key, text);
    return scrubbed.equals(text) ? value : scrubbed;
  }

  private static String failed(Throwable e) {
    Warnings.once("redaction", "Redacting a value failed, so it is hidden", e);
    return Secrets.HIDDEN;
  }

  private SecretRule ruleFor(@Nullable String key) {
    if (key == null) {
      return on ? SecretRule.SHAPES : SecretRule.KEEP;
    }
    return rules.apply(key);
  }

  /** A list of allowed keys does not reach into text, where it would leave nothing to read. */
  private boolean hidesInJson(String key, String sample) {
    SecretRule rule = ruleFor(key);
    rule = rule == SecretRule.UNLISTED ? resolve(key, false) : rule;
    return rule.hides(sample);
  }

  private SecretRule resolve(String key, boolean withAllowed) {
    String name = SecretRule.nameOf(key);
    SecretRule chosen = chosen(name, withAllowed);
    SecretRule usual = SecretRule.forKey(key, name);
    SecretRule rule = chosen != null ? chosen : on ? usual : SecretRule.KEEP;
    if (rule != SecretRule.KEEP || choices.isEmpty()) {
      return rule;
    }
    return usual == SecretRule.URL
        ? SecretRule.OPEN_URL
        : usual == SecretRule.QUERY ? SecretRule.OPEN_QUERY : rule;
  }

  private @Nullable SecretRule chosen(String name, boolean withAllowed) {
    for (int i = choices.size() - 1; i >= 0; i--) {
      Choice choice = choices.get(i);
      if ((withAllowed || choice.rule != SecretRule.UNLISTED) && choice.names.test(name)) {
        return choice.rule;
      }
    }
    return null;
  }

  private Redactor with(Predicate<String> names, SecretRule rule) {
    Stream<Choice> more = Stream.concat(choices.stream(), Stream.of(new Choice(names, rule)));
    return new Redactor(on, more.toList(), rewrites);
  }

  private static Predicate<String> matcher(List<String> patterns) {
    List<List<String>> all =
        patterns.stream()
            .map(pattern -> Stream.of(pattern.split("\\*", -1)).map(SecretRule::nameOf).toList())
            .toList();
    return name -> all.stream().anyMatch(parts -> Text.matches(parts, name));
  }
}
