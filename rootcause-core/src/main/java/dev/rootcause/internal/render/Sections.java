package dev.rootcause.internal.render;

import dev.rootcause.internal.Config;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import dev.rootcause.internal.Throwables;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads sections, whose methods are user code. */
public final class Sections {
  private static final int MAX_IDS = 8;
  private static final int MAX_ID_LENGTH = 64;

  private Sections() {}

  /** The section's ids, in order. Does not evaluate a lazy value. */
  static Map<String, String> ids(Entry entry) {
    return entry.isPrinted() && entry.isSection() && entry.value() instanceof Section section
        ? ids(section)
        : Map.of();
  }

  static Map<String, String> ids(Section section) {
    Map<String, String> ids = new LinkedHashMap<>();
    try {
      Iterator<Map.Entry<String, String>> given = section.ids().entrySet().iterator();
      for (int i = 0; i < MAX_IDS && given.hasNext(); i++) {
        Map.Entry<String, String> id = given.next();
        ids.put(Text.cut(id.getKey(), MAX_ID_LENGTH), Text.cut(id.getValue(), MAX_ID_LENGTH));
      }
    } catch (Throwable e) {
      // The section prints without the ids that it failed to give.
    }
    return ids;
  }

  static Map.@Nullable Entry<String, String> operationId(Entry entry) {
    return first(ids(entry));
  }

  public static @Nullable String traceId(Entry entry) {
    return ids(entry).get("trace_id");
  }

  public static @Nullable String traceId(Section section) {
    return ids(section).get("trace_id");
  }

  static Map.@Nullable Entry<String, String> first(Map<String, String> ids) {
    return ids.isEmpty() ? null : ids.entrySet().iterator().next();
  }

  static String title(Section section, Limits limits) {
    try {
      return Text.cut(
          Config.current().scrub(String.valueOf(section.title())),
          Math.max(256, limits.valueLength()));
    } catch (Throwable e) {
      return Throwables.failed("title()", e);
    }
  }

  /** The lines, escaped and cut. */
  static List<String> lines(Supplier<List<String>> source, int length, Limits limits) {
    List<String> lines = new ArrayList<>();
    try {
      List<String> given = source.get();
      long room = limits.outputBytes();
      for (String line : given) {
        if (lines.size() >= limits.lines() || room < 0) {
          lines.add("...[" + Text.count(given.size() - lines.size(), "more line") + "]");
          break;
        }
        String cut = Text.cut(String.valueOf(line), length);
        lines.add(Text.escape(cut));
        room -= cut.length() + 1;
      }
    } catch (Throwable e) {
      lines.add(Throwables.failed("lines()", e));
    }
    return lines;
  }
}
