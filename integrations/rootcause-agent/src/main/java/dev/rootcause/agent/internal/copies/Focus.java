package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.FrameDoor;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a line has used of a value: which of its fields, and which of its items or keys. It is read
 * from paths such as {@code order.lines[i+1]:sku}, in which a colon stands for a getter. An index
 * after {@code =} is a constant, and {@code i+-1} is {@code i - 1}.
 */
final class Focus {
  /** For a value that the line has not used. */
  static final Focus NONE = new Focus();

  /** For one that it has used as a whole. */
  static final Focus WHOLE = new Focus();

  private static final Pattern STEP = Pattern.compile("([^.:\\[]+)|\\[([^]]*)]");
  private static final Pattern SUM = Pattern.compile("([^+]+)\\+(-?\\d{1,9})");

  /** These are the same in every frame, and nothing changes them. */
  private static final Function<String, Focus> WITHOUT_ITEMS =
      FrameDoor.remembered(paths -> read(paths, Map.of()));

  private final Map<String, Focus> fields = new HashMap<>(4);
  private final Map<String, Item> items = new LinkedHashMap<>(4);

  /**
   * Something that the line has asked for by an index or a key.
   *
   * @param label what stands between the brackets
   * @param key what that comes to now, or null. It may have been something else when the line ran.
   * @param isExact whether the key is made of variables and fields, and of no getter
   * @param wasRead whether the stub has kept the very item that the line read
   * @param value that item
   */
  record Item(
      String label,
      @Nullable Object key,
      boolean isExact,
      boolean wasRead,
      @Nullable Object value,
      Focus focus) {}

  /** The focus on a frame, whose fields are its variables. Items are among those by their paths. */
  static Focus of(String paths, Map<String, @Nullable Object> variables) {
    return paths.indexOf('[') < 0 ? WITHOUT_ITEMS.apply(paths) : read(paths, variables);
  }

  private static Focus read(String paths, Map<String, @Nullable Object> variables) {
    Focus frame = new Focus();
    for (String path : paths.split(" ", -1)) {
      Focus at = frame;
      for (Matcher step = STEP.matcher(path); step.find(); ) {
        String index = step.group(2);
        String soFar = path.substring(0, step.end());
        at =
            index == null
                ? at.fields.computeIfAbsent(step.group(1), any -> new Focus())
                : at.items.computeIfAbsent(index, any -> itemOf(soFar, index, variables)).focus;
      }
    }
    return frame;
  }

  private static Item itemOf(String path, String index, Map<String, @Nullable Object> variables) {
    String label = index.replace("+-", "-").replace("=", "");
    return new Item(
        label,
        keyOf(index, variables),
        !path.contains(":"),
        variables.containsKey(path),
        variables.get(path),
        new Focus());
  }

  private static @Nullable Object keyOf(String index, Map<String, @Nullable Object> variables) {
    if (index.startsWith("=")) {
      return index.matches("=\\d{1,9}")
          ? (Object) Integer.valueOf(index.substring(1))
          : index.substring(1);
    }
    Matcher sum = SUM.matcher(index);
    if (sum.matches()) {
      return keyOf(sum.group(1), variables) instanceof Integer number
          ? (Object) (number + Integer.parseInt(sum.group(2)))
          : null;
    }
    String[] names = index.split("[.:]", -1);
    Object value = variables.get(names[0]);
    for (int i = 1; i < names.length && value != null; i++) {
      value = ClassFacts.read(value, names[i]);
    }
    return value;
  }

  boolean isUsed() {
    return this != NONE;
  }

  /** Whether the line has gone on from the value to a part of it. */
  boolean goesInside() {
    return !fields.isEmpty() || !items.isEmpty();
  }

  Focus on(String field) {
    return fields.getOrDefault(field, NONE);
  }

  Collection<Item> items() {
    return items.values();
  }

  /** The first index that the line has asked a text for, or -1. */
  int position() {
    for (Item item : items.values()) {
      if (item.isExact && item.key instanceof Integer index) {
        return index;
      }
    }
    return -1;
  }
}
