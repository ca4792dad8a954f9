package dev.rootcause.internal.state;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.text.Text;
import dev.rootcause.spi.Section;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one attached object into bounded plain data: null, booleans, numbers, strings, lists and
 * maps. All user code that describes a value is called from here.
 */
public final class Values {
  private static final int MAX_NESTING = 8;

  private static final Set<Class<?>> SCALARS =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private final Config config = Config.current();
  private final Redactor redactor = config.redactor();
  private final int maxLength;
  private final int maxItems;
  private final boolean section;
  private final List<Object> path = new ArrayList<>();
  private long room;
  private boolean redacted;

  /** The nearest key above the value at hand. */
  private @Nullable String key;

  private boolean scrubs = true;

  private Values(Limits limits, boolean section) {
    this.maxLength = limits.valueLength();
    this.section = section;
    // A section's fields must stay whole for it to keep its shape; its lists may be cut.
    this.maxItems = section ? limits.lines() : Integer.MAX_VALUE;
    this.room = section ? limits.outputBytes() : limits.valueLength();
  }

  /** The value under the limits in force. Never throws. */
  public static @Nullable Object dataOf(Entry entry) {
    return UserCode.<@Nullable Object>guarded(
        () -> dataOf(entry, Config.current().limits()), mayAsk -> "...");
  }

  public static @Nullable Object dataOf(Entry entry, Limits limits) {
    Entry.Stored stored = entry.stored();
    if (stored == null) {
      return new Values(limits, false).convertHeld(entry);
    }
    // Stored data was redacted and cut already, and only needs cutting again under a tighter limit.
    return limits.valueLength() >= Config.current().limits().valueLength()
        ? stored.data()
        : cut(stored.data(), limits, false);
  }

  /** Plain data under tighter limits. */
  public static @Nullable Object cut(@Nullable Object data, Limits limits, boolean ofSection) {
    Values values = new Values(limits, ofSection);
    values.scrubs = false;
    return values.convert(data);
  }

  /** An estimate of the heap that plain data holds. */
  public static long weight(@Nullable Object data) {
    long weight = data instanceof String text ? 24 + text.length() : 16;
    // A test for an interface is slow when it fails.
    if (data == null
        || data instanceof String
        || data instanceof Number
        || data instanceof Boolean) {
      return weight;
    }
    if (data instanceof Map<?, ?> map) {
      return weight(map.keySet()) + weight(map.values());
    }
    for (Object item : data instanceof Collection<?> items ? items : List.of()) {
      weight += weight(item);
    }
    return weight;
  }

  static boolean isScalar(Object value) {
    return SCALARS.contains(value.getClass());
  }

  public static @Nullable Object dataOf(Section section, Limits limits) {
    return UserCode.call(
        () -> new Values(limits, true).convert(section.data()), e -> UserCode.failed("data()", e));
  }

  /** Whether printing the entry hides anything, or it is too large to tell. */
  public static boolean holdsSecrets(Entry entry) {
    Limits limits = Config.current().limits();
    Values values = new Values(limits, entry.isSection());
    values.room = limits.outputBytes();
    if (entry.held() instanceof Section section) {
      values.convert(section.data());
      // A span trace's lines say what its data does, but without the keys that exempt a value.
      if (!entry.ids().containsKey("trace_id")) {
        values.convert(section);
      }
      return values.redacted;
    }
    values.convertHeld(entry);
    return values.redacted || (values.room <= 0 && isContainer(entry.held()));
  }

  private @Nullable Object convertHeld(Entry entry) {
    key = entry.key().orElse(null);
    return convert(entry.held());
  }

  private static boolean isContainer(@Nullable Object value) {
    return value instanceof Map<?, ?>
        || value instanceof Collection<?>
        || (value != null && value.getClass().isArray());
  }

  private @Nullable Object convert(@Nullable Object value) {
    room -= 2;
    if (value == null) {
      return null;
    }
    String formatted = section || !scrubs ? null : config.attachmentFormatters().apply(value);
    if (formatted != null) {
      return string(formatted);
    }
    if (isScalar(value)) {
      return value;
    }
    try {
      if (isContainer(value)) {
        return container(value);
      }
      String text =
          value instanceof Section block ? textOf(block) : String.valueOf(value.toString());
      boolean number = value.getClass() == BigDecimal.class || value.getClass() == BigInteger.class;
      return number && text.length() <= maxLength ? value : string(text);
    } catch (Throwable e) {
      return string(UserCode.failed(value.getClass().getName(), e));
    }
  }

  private static String textOf(Section section) {
    List<String> lines = new ArrayList<>(section.lines(true));
    lines.add(0, section.title());
    return String.join("\n", lines);
  }

  private String string(String text) {
    String shown = scrubs ? redactor.scrub(key, text) : text;
    redacted |= !shown.equals(text);
    String cut = Text.cut(shown, maxLength);
    room -= cut.length();
    return cut;
  }

  private Object container(Object value) {
    if (path.size() >= MAX_NESTING || path.stream().anyMatch(outer -> outer == value)) {
      redacted |= path.size() >= MAX_NESTING;
      return string("...");
    }
    path.add(value);
    String outerKey = key;
    try {
      if (value instanceof Map<?, ?> map) {
        return map(map);
      }
      if (value instanceof Collection<?> items) {
        return list(items.iterator(), items.size());
      }
      int length = Array.getLength(value);
      return list(IntStream.range(0, length).mapToObj(i -> Array.get(value, i)).iterator(), length);
    } finally {
      path.remove(path.size() - 1);
      key = outerKey;
    }
  }

  private Object list(Iterator<?> items, int size) {
    List<@Nullable Object> list = new ArrayList<>();
    while (items.hasNext()) {
      if (room <= 0 || list.size() >= maxItems) {
        list.add("...[" + Text.count(Math.max(1, size - list.size()), "more item") + "]");
        break;
      }
      list.add(convert(items.next()));
    }
    return list;
  }

  private Object map(Map<?, ?> source) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Map.Entry<?, ?> item : source.entrySet()) {
      if (room <= 0) {
        map.put(
            "...", "[" + Text.count(Math.max(1, source.size() - map.size()), "more item") + "]");
        break;
      }
      key = null;
      String name = String.valueOf(convert(item.getKey()));
      key = item.getKey() instanceof String whole ? whole : name;
      Object value = item.getValue();
      Object shown = section || !scrubs ? value : redactor.apply(key, value);
      redacted |= shown != value;
      map.put(name, convert(shown));
    }
    return map;
  }
}
