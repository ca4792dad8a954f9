package dev.rootcause.internal.config;

import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Decides which of a span's attributes text leaves out. */
public final class Noise {
  private static final String DEFAULTS =
      "thread.* network.* user_agent.* url.scheme http.scheme http.user_agent http.flavor";

  /** A server's own address, and its client's. A client span's say whom it called. */
  private static final Set<String> OF_SERVER =
      Set.of("server.address", "server.port", "client.address", "client.port");

  /** Span names are made of these. */
  private static final Set<String> NAMING =
      Set.of(
          """
          http.request.method http.method method http.route url.template uri db.operation \
          db.operation.name db.query.summary messaging.operation messaging.operation.name \
          messaging.operation.type rpc.service rpc.method code.function code.function.name \
          code.namespace class"""
              .split(" ", -1));

  private static final int MAX_CACHED_KEYS = 4_096;

  private final boolean isDefault;
  private final boolean none;
  private final Predicate<String> listed;
  private final Map<String, Boolean> cache = new ConcurrentHashMap<>();

  /** Takes the patterns of {@code rootcause.omit-keys}. */
  Noise(List<String> given) {
    isDefault = given.isEmpty();
    none = given.size() == 1 && given.get(0).matches("(?i)none|off|false|no|0");
    // Punctuation counts, or thread.* would take a forum's threadId.
    List<List<String>> patterns = new ArrayList<>();
    for (String pattern : isDefault ? List.of(DEFAULTS.split(" ", -1)) : given) {
      patterns.add(List.of(pattern.toLowerCase(Locale.ROOT).split("\\*", -1)));
    }
    listed =
        key ->
            patterns.stream().anyMatch(parts -> Text.matches(parts, key.toLowerCase(Locale.ROOT)));
  }

  /** The attributes that may explain a failure. */
  public Object[] without(Facts.Row span) {
    Object[] all = span.attributes();
    Object[] kept = new Object[all.length];
    int count = 0;
    for (int i = 0; i < all.length; i += 2) {
      if (none || !isNoise(span, (String) all[i], all[i + 1])) {
        kept[count++] = all[i];
        kept[count++] = all[i + 1];
      }
    }
    return count == all.length ? all : Arrays.copyOf(kept, count);
  }

  private boolean isNoise(Facts.Row span, String key, Object value) {
    Boolean isListed = cache.get(key);
    if (isListed == null) {
      isListed = listed.test(key);
      if (cache.size() < MAX_CACHED_KEYS && key.length() < 256) {
        cache.put(key, isListed);
      }
    }
    return isListed
        || (isDefault && span.role().equals("SERVER") && OF_SERVER.contains(key))
        || (value instanceof String text && NAMING.contains(key) && gives(span.name(), key, text));
  }

  /** A name has a class without its package, and may have a method in lower case. */
  private static boolean gives(String name, String key, String value) {
    String last = value.substring(Math.max(value.lastIndexOf('.'), value.lastIndexOf('$')) + 1);
    return switch (key) {
      case "code.function.name" ->
          hasWord(name, value)
              || (name.contains(".") && hasWord(value, name.substring(name.lastIndexOf(' ') + 1)));
      case "code.namespace", "class" -> hasWord(name, last);
      default -> hasWord(name, value);
    };
  }

  private static boolean hasWord(String text, String word) {
    String bounds = " .$#" + (word.startsWith("/") ? "" : "/");
    for (int at = 0; !word.isEmpty() && at + word.length() <= text.length(); at++) {
      int end = at + word.length();
      if ((at == 0 || bounds.indexOf(text.charAt(at - 1)) >= 0)
          && (end == text.length() || bounds.indexOf(text.charAt(end)) >= 0)
          && text.regionMatches(true, at, word, 0, word.length())) {
        return true;
      }
    }
    return false;
  }
}
