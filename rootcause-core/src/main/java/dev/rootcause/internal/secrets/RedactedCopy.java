package dev.rootcause.internal.secrets;

import dev.rootcause.internal.guard.UserCode;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies the maps, collections and arrays that lead to a secret, and shares the rest. What lies
 * beyond its bounds is left out, since it may be secret.
 */
final class RedactedCopy {
  private static final String CUT = "...";
  private static final int MAX_DEPTH = 200;
  private static final int MAX_ITEMS = 250_000;
  private static final int CHARS_PER_ITEM = 64;
  private static final int SHORT_LIST = 16;

  private final Redactor redactor;
  private final boolean cutsCycles;
  private final IdentityHashMap<Object, Object> path = new IdentityHashMap<>(4);
  private long room = MAX_ITEMS;
  private boolean cyclic;

  private RedactedCopy(Redactor redactor, boolean cutsCycles) {
    this.redactor = redactor;
    this.cutsCycles = cutsCycles;
  }

  static @Nullable Object of(Redactor redactor, @Nullable String key, Object value) {
    if (isText(value)) {
      return redactor.scrubbedIfSecret(key, value);
    }
    if (!isContainer(value) || (value instanceof List<?> list && isHarmless(redactor, key, list))) {
      return value;
    }
    RedactedCopy first = new RedactedCopy(redactor, false);
    Object copy = first.copy(key, value);
    // A shared part that points back would lead from the copy to the original.
    return copy != value && first.cyclic ? new RedactedCopy(redactor, true).copy(key, value) : copy;
  }

  /** Spares the lists among span attributes a copy. */
  private static boolean isHarmless(Redactor redactor, @Nullable String key, List<?> list) {
    int size = list.size();
    for (int i = 0; i < size && size <= SHORT_LIST; i++) {
      Object item = list.get(i);
      if (item instanceof String text
          ? !redactor.scrub(key, text).equals(text)
          : !(item instanceof Number)) {
        return false;
      }
    }
    return size <= SHORT_LIST;
  }

  private static boolean isText(Object value) {
    return value instanceof CharSequence || value instanceof URI || value instanceof URL;
  }

  private static boolean isContainer(Object value) {
    return value instanceof Map || value instanceof Collection || value instanceof Object[];
  }

  private @Nullable Object copy(@Nullable String key, @Nullable Object value) {
    room -= 1 + (value instanceof CharSequence text ? text.length() / CHARS_PER_ITEM : 0);
    if (value == null || !isContainer(value)) {
      return value != null && isText(value) ? redactor.scrubbedIfSecret(key, value) : value;
    }
    if (path.containsKey(value)) {
      cyclic = true;
      return cutsCycles ? CUT : value;
    }
    if (path.size() >= MAX_DEPTH) {
      return CUT;
    }
    path.put(value, value);
    try {
      return value instanceof Map<?, ?> map ? map(map) : items(key, value);
    } catch (RuntimeException e) {
      // Another thread may be changing it.
      return UserCode.failed(value.getClass().getName(), e);
    } finally {
      path.remove(value);
    }
  }

  private Object map(Map<?, ?> source) {
    Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
    boolean changed = false;
    for (Map.Entry<?, ?> entry : source.entrySet()) {
      if (room <= 0) {
        copy.put(CUT, CUT);
        return copy;
      }
      Object key = entry.getKey();
      Object value = entry.getValue();
      String name = key != null && isContainer(key) ? "" : String.valueOf(key);
      Object shownKey = copy(null, key);
      Object shown = copy(name, redactor.apply(name, value));
      changed |= shownKey != key || shown != value;
      copy.put(shownKey, shown);
    }
    return changed ? copy : source;
  }

  private Object items(@Nullable String key, Object source) {
    List<@Nullable Object> copy = new ArrayList<>();
    boolean changed = false;
    for (Object item :
        source instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) source) {
      if (room <= 0) {
        copy.add(CUT);
        return copy;
      }
      Object shown = copy(key, item);
      changed |= shown != item;
      copy.add(shown);
    }
    return !changed ? source : source instanceof Set ? new LinkedHashSet<>(copy) : copy;
  }
}
