package dev.rootcause.cli.entries;

import dev.rootcause.cli.time.Time;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a line apart from its text.
 *
 * @param source the container, process or thread that a prefix names, or nothing
 * @param fields the other members of the JSON object that it came in, such as the MDC
 * @param isHead whether it is the first line of an entry
 * @param weight about how many bytes it takes to keep the line, beyond those of its text
 */
public record Origin(
    long line,
    String source,
    @Nullable Time time,
    Map<String, String> fields,
    boolean isHead,
    int weight) {
  private static final int OVERHEAD = 128;

  public static Origin ofLine(long number) {
    return new Origin(number, "", null, Map.of(), false, OVERHEAD);
  }

  /** The origin of what is inside a prefix or an object that has this name and time. */
  public Origin inside(String name, @Nullable Time inner) {
    String both = source.isEmpty() || name.isEmpty() ? source.concat(name) : source + " " + name;
    return new Origin(line, both, Time.better(inner, time), fields, isHead, weight);
  }

  public Origin withFields(Map<String, String> others, boolean beginsEntry) {
    int bytes = OVERHEAD;
    for (Map.Entry<String, String> field : others.entrySet()) {
      bytes += OVERHEAD + field.getKey().length() + field.getValue().length();
    }
    return new Origin(line, source, time, others, beginsEntry, bytes);
  }

  public Origin linesLater(long count) {
    return new Origin(line + count, source, time, fields, isHead, weight);
  }

  Origin at(@Nullable Time other, boolean beginsEntry) {
    return new Origin(line, source, other, fields, beginsEntry, weight);
  }
}
