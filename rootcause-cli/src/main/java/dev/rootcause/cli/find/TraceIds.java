package dev.rootcause.cli.find;

import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.input.Line;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A set of traces, and the way to tell an entry's trace. */
public final class TraceIds {
  static final int MAX_TRACES = 50_000;

  private static final int SEARCHED = 4_000;
  private static final int SHORTEST_RUN = 12;
  private static final String ID = "([\\w-]{8,64}+)";
  private static final Pattern FIELD =
      Pattern.compile("(?i).*(?:trace[-_.]?id|googleapis\\.com/trace)");
  private static final Pattern FIELD_VALUE = Pattern.compile("(?:.*/)?" + ID);
  private static final Pattern LABELLED =
      Pattern.compile("(?i)trace[-_.]?id\"?\\s?[=:]\\s?\"?" + ID);

  /** Beside a span's id, as Spring Boot writes it, or alone in brackets. */
  private static final Pattern BARE =
      Pattern.compile(
          "(?<![0-9a-zA-Z])((?:[0-9a-f]{16}){1,2})(?=[-,/: ][0-9a-f]{16}\\b|(?<=\\[[0-9a-f]{32})])");

  private final Set<String> ids = new HashSet<>();

  /** The last long run of hexadecimal digits of each id. Most lines are passed over by these. */
  private final Set<String> runs = new HashSet<>();

  private boolean someLackARun;
  private boolean isFull;

  /** The entry's trace id, or nothing. */
  public static String of(LogEntry entry) {
    for (Map.Entry<String, String> field : entry.origin().fields().entrySet()) {
      Matcher value = FIELD_VALUE.matcher(field.getValue());
      if (FIELD.matcher(field.getKey()).matches() && value.matches() && isValid(value.group(1))) {
        return value.group(1);
      }
    }
    // A logger may put the id into the prefix of each line.
    String id = in(entry.lines().get(0).text(SEARCHED) + " " + entry.origin().source());
    for (int i = 1; i < entry.lines().size() && id.isEmpty(); i++) {
      Line line = entry.lines().get(i);
      int indent = line.indent();
      boolean isOurs =
          line.has(indent, "at trace ")
              || line.at(indent) == 0xe2
              || line.has(indent, "+ trace_id=");
      id = isOurs ? in(line.text(SEARCHED)) : "";
    }
    return id;
  }

  private static String in(String text) {
    for (Pattern pattern : new Pattern[] {LABELLED, BARE}) {
      Matcher id = pattern.matcher(text);
      if (id.find() && isValid(id.group(1))) {
        return id.group(1);
      }
    }
    return "";
  }

  /** Outside a trace, loggers write zeros or a word such as {@code undefined}. */
  private static boolean isValid(String id) {
    return id.chars().anyMatch(c -> c >= '1' && c <= '9') || id.matches("[a-f]{16,}");
  }

  void add(String id) {
    isFull |= ids.size() >= MAX_TRACES && !ids.contains(id);
    if (!id.isEmpty() && !isFull && ids.add(id)) {
      Line line = Line.of(id);
      int end = line.length();
      while (end > 0 && end - startOfRun(line, end) < SHORTEST_RUN) {
        end--;
      }
      someLackARun |= end == 0;
      runs.add(id.substring(startOfRun(line, end), end));
    }
  }

  boolean isEmpty() {
    return ids.isEmpty();
  }

  /** Whether some were not added. */
  boolean isFull() {
    return isFull;
  }

  boolean has(LogEntry entry) {
    if (ids.isEmpty()) {
      return false;
    }
    boolean mayHave =
        someLackARun
            || entry.hasTrace()
            || hasRun(entry.lines().get(0))
            || entry.origin().fields().values().stream().anyMatch(value -> hasRun(Line.of(value)))
            || hasRun(Line.of(entry.origin().source()));
    return mayHave && ids.contains(of(entry));
  }

  private boolean hasRun(Line line) {
    for (int i = SHORTEST_RUN - 1; i < line.length(); i += SHORTEST_RUN) {
      if (isHex(line.at(i))) {
        int start = startOfRun(line, i);
        while (isHex(line.at(i))) {
          i++;
        }
        if (i - start >= SHORTEST_RUN && runs.contains(line.first(i).after(start).text())) {
          return true;
        }
      }
    }
    return false;
  }

  private static int startOfRun(Line line, int end) {
    int start = end;
    while (isHex(line.at(start - 1))) {
      start--;
    }
    return start;
  }

  private static boolean isHex(int c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
  }
}
