package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.FrameDoor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a line has used of a value: which of its fields, and which of its items or keys. */
final class Focus {
  /** For a value that the line has not used. */
  static final Focus NONE = new Focus();

  /** For one that it has used as a whole. */
  static final Focus WHOLE = new Focus();

  private static final Pattern STEP = Pattern.compile("([^.\\[]+)|\\[([^]]*)]");

  /** These are the same in every frame, and nothing changes them. */
  private static final Function<String, Focus> WITHOUT_ITEMS =
      FrameDoor.remembered(paths -> read(paths, name -> null));

  final Map<String, Focus> fields = new LinkedHashMap<>();

  /** By the text between the brackets. */
  final Map<String, Focus> items = new LinkedHashMap<>();

  /** For an item, the index or key that the line has asked for, if that is known. */
  @Nullable Object key;

  /** The focus on a frame, whose fields are its variables. Takes the paths of a site's line. */
  static Focus of(String paths, Function<String, @Nullable Object> variables) {
    return paths.indexOf('[') < 0 ? WITHOUT_ITEMS.apply(paths) : read(paths, variables);
  }

  private static Focus read(String paths, Function<String, @Nullable Object> variables) {
    Focus frame = new Focus();
    for (String path : paths.split(" ", -1)) {
      Focus at = frame;
      for (Matcher step = STEP.matcher(path); step.find(); ) {
        String index = step.group(2);
        at =
            index == null
                ? at.fields.computeIfAbsent(step.group(1), any -> new Focus())
                : at.items.computeIfAbsent(
                    index.replace("+-", "-").replace("=", ""), any -> new Focus());
        at.key = index == null ? null : valueOf(index, variables);
      }
    }
    return frame;
  }

  private static @Nullable Object valueOf(
      String index, Function<String, @Nullable Object> variables) {
    if (index.startsWith("=")) {
      return index.matches("=\\d{1,9}")
          ? (Object) Integer.valueOf(index.substring(1))
          : index.substring(1);
    }
    String[] sum = index.split("\\+", 2);
    String[] names = sum[0].split("\\.", -1);
    Object value = variables.apply(names[0]);
    for (int i = 1; i < names.length && value != null; i++) {
      value = Classes.read(value, names[i]);
    }
    return sum.length == 1
        ? value
        : value instanceof Integer number ? (Object) (number + Integer.parseInt(sum[1])) : null;
  }

  boolean isUsed() {
    return this != NONE;
  }

  Focus on(String field) {
    return fields.getOrDefault(field, NONE);
  }

  /** The first index that the line has asked for, or null. */
  @Nullable Integer position() {
    for (Focus item : items.values()) {
      if (item.key instanceof Integer index) {
        return index;
      }
    }
    return null;
  }
}
