package dev.rootcause.agent.internal.copies;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a line has asked a map for. It only iterates: {@code get} may run a key's code, or
 * reorder the map.
 */
final class AskedKeys {
  private static final int MAX_SEARCHED = 10_000;

  private AskedKeys() {}

  /**
   * So many entries, starting with those whose keys were asked for or differ from that only in case
   * and blanks.
   */
  static List<Map.Entry<?, ?>> first(Map<?, ?> map, Focus focus, int count) {
    List<String> asked =
        focus.items.values().stream()
            .map(item -> rough(item.key))
            .filter(Objects::nonNull)
            .toList();
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    int searched = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (searched++ >= (asked.isEmpty() ? count : MAX_SEARCHED)) {
        break;
      }
      String key = asked.isEmpty() ? null : rough(entry.getKey());
      boolean isNear = key != null && asked.contains(key);
      if (isNear || entries.size() < count) {
        // Some maps reuse their entries.
        entries.add(
            isNear ? 0 : entries.size(),
            new AbstractMap.SimpleEntry<>(entry.getKey(), entry.getValue()));
      }
    }
    return entries.subList(0, Math.min(count, entries.size()));
  }

  static Focus on(@Nullable Object key, Focus focus) {
    return focus.items.values().stream()
        .filter(item -> rough(key) != null && Objects.equals(key, item.key))
        .findFirst()
        .orElse(Focus.NONE);
  }

  private static @Nullable String rough(@Nullable Object key) {
    Object plain = key instanceof Enum<?> constant ? constant.name() : key;
    return plain instanceof String
            || plain instanceof Integer
            || plain instanceof Long
            || plain instanceof Character
        ? plain
            .toString()
            .replace('\u00a0', ' ')
            .replace("\ufeff", "")
            .strip()
            .toLowerCase(Locale.ROOT)
        : null;
  }
}
