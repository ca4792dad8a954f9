package dev.rootcause.otel.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A span's attributes: strings, longs, doubles, booleans and lists of those. Immutable. */
public final class AttributeValues {
  public static final AttributeValues NONE = new AttributeValues(new Object[0]);

  /** What an attribute costs beside its characters: an entry, and a string's two objects. */
  private static final int OVERHEAD = 64;

  /** It travels as the last attribute, because the bridge's layout is fixed. */
  private static final String ENDED = "rootcause.ended_ms_earlier";

  private final Object[] keysAndValues;

  /** Takes over an array of keys and values in turn. */
  public AttributeValues(Object[] keysAndValues) {
    this.keysAndValues = keysAndValues;
  }

  public static AttributeValues of(Map<String, Object> map) {
    Object[] all = new Object[2 * map.size()];
    int next = 0;
    for (Map.Entry<String, Object> entry : map.entrySet()) {
      all[next++] = entry.getKey();
      all[next++] = entry.getValue();
    }
    return new AttributeValues(all);
  }

  /** The array itself, which nobody may change. */
  public Object[] keysAndValues() {
    return keysAndValues;
  }

  /** With a note that the span had ended so long before they were read. */
  public AttributeValues withEnd(long millisEarlier) {
    Object[] all = Arrays.copyOf(keysAndValues, keysAndValues.length + 2);
    all[all.length - 2] = ENDED;
    all[all.length - 1] = millisEarlier;
    return new AttributeValues(all);
  }

  /** What {@link #withEnd} was given, or 0. */
  public long endedMillisEarlier() {
    int last = keysAndValues.length - 1;
    return last > 0
            && ENDED.equals(keysAndValues[last - 1])
            && keysAndValues[last] instanceof Long millis
        ? millis
        : 0;
  }

  public AttributeValues withoutEnd() {
    return endedMillisEarlier() == 0
        ? this
        : new AttributeValues(Arrays.copyOf(keysAndValues, keysAndValues.length - 2));
  }

  public Map<String, Object> toMap() {
    Map<String, Object> map = new TreeMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  /** The same attributes in the order of their keys. There are few, so this sorts by insertion. */
  public AttributeValues sorted() {
    Object[] all = keysAndValues.clone();
    for (int next = 2; next < all.length; next += 2) {
      String key = (String) all[next];
      Object value = all[next + 1];
      int at = next;
      for (; at > 0 && key.compareTo((String) all[at - 2]) < 0; at -= 2) {
        all[at] = all[at - 2];
        all[at + 1] = all[at - 1];
      }
      all[at] = key;
      all[at + 1] = value;
    }
    return new AttributeValues(all);
  }

  /** Copies on the first change only. A rule may return anything, but the types stay ours. */
  public AttributeValues redact(BiFunction<String, Object, @Nullable Object> rule) {
    Object[] result = keysAndValues;
    int length = result.length - (endedMillisEarlier() == 0 ? 0 : 2);
    for (int i = 0; i < length; i += 2) {
      Object value = rule.apply((String) result[i], result[i + 1]);
      if (value != result[i + 1]) {
        result = result == keysAndValues ? keysAndValues.clone() : result;
        result[i + 1] =
            value instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : value instanceof Long || value instanceof Double || value instanceof Boolean
                    ? value
                    : String.valueOf(value);
      }
    }
    return result == keysAndValues ? this : new AttributeValues(result);
  }

  /** An estimate from above of the heap that they hold. */
  public long bytes() {
    long bytes = 0;
    for (int i = 0; i < keysAndValues.length; i += 2) {
      bytes += bytesOf((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return bytes;
  }

  public static long bytesOf(String key, Object value) {
    return key.length() + bytesOf(value);
  }

  private static long bytesOf(@Nullable Object value) {
    if (value instanceof String text) {
      return OVERHEAD + 2L * text.length();
    }
    long bytes = OVERHEAD;
    if (!(value instanceof Number || value instanceof Boolean) && value instanceof List<?> list) {
      for (Object item : list) {
        bytes += bytesOf(item);
      }
    }
    return bytes;
  }

  /**
   * The smallest that fit, and a count of the others. A value is never cut, because redaction comes
   * later and might not know half a secret.
   */
  public AttributeValues within(long budget) {
    if (bytes() <= budget) {
      return this;
    }
    if (endedMillisEarlier() > 0) {
      return withoutEnd().within(budget).withEnd(endedMillisEarlier());
    }
    List<Map.Entry<String, Object>> all = new ArrayList<>(toMap().entrySet());
    all.sort(Comparator.comparingLong(entry -> bytesOf(entry.getKey(), entry.getValue())));
    Map<String, Object> kept = new HashMap<>();
    long room = budget - 2 * OVERHEAD;
    for (Map.Entry<String, Object> entry : all) {
      room -= bytesOf(entry.getKey(), entry.getValue());
      if (room >= 0) {
        kept.put(entry.getKey(), entry.getValue());
      }
    }
    kept.put("rootcause.attributes_not_kept", (long) all.size() - kept.size());
    return of(kept);
  }
}
