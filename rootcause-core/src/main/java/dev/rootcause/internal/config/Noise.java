package dev.rootcause.internal.config;

import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.text.Memo;
import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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

  /** These say which database it was, and not what it was asked. */
  private static final Set<String> OF_DATABASE =
      Set.of(
          "db.system",
          "db.system.name",
          "db.name",
          "db.namespace",
          "db.user",
          "db.connection_string");

  private final boolean isDefault;
  private final boolean none;
  private final Predicate<String> listed;
  private final Memo<Boolean> isListed = new Memo<>(this::lists);

  /** Takes the patterns of {@code rootcause.omit-keys}. */
  Noise(List<String> given) {
    isDefault = given.isEmpty();
    none = given.size() == 1 && SettingParser.isOff(given.get(0));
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
  public Object[] without(Table.Row span) {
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

  /** The steps, less what all of several calls to a database say of it alike. */
  public List<Table.Row> withoutRepeats(List<Table.Row> steps) {
    Map<Object, Object> common = null;
    int calls = 0;
    for (Table.Row step : none ? List.<Table.Row>of() : steps) {
      Map<Object, Object> own = new HashMap<>();
      for (int i = 0; i < step.attributes().length; i += 2) {
        if (OF_DATABASE.contains((String) step.attributes()[i])) {
          own.put(step.attributes()[i], step.attributes()[i + 1]);
        }
      }
      if (!own.isEmpty()) {
        common = common == null ? own : common;
        common.entrySet().retainAll(own.entrySet());
        calls++;
      }
    }
    if (common == null || calls < 2) {
      return steps;
    }
    List<Table.Row> shorter = new ArrayList<>();
    for (Table.Row step : steps) {
      List<Object> kept = new ArrayList<>();
      for (int i = 0; i < step.attributes().length; i += 2) {
        if (!common.containsKey(step.attributes()[i])) {
          Collections.addAll(kept, step.attributes()[i], step.attributes()[i + 1]);
        }
      }
      shorter.add(step.with(kept.toArray()));
    }
    return shorter;
  }

  private boolean lists(String key) {
    return listed.test(key);
  }

  private boolean isNoise(Table.Row span, String key, Object value) {
    return isListed.apply(key)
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
