package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Frames;
import dev.rootcause.cli.entries.Headings;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.Time;
import dev.rootcause.cli.time.TimeReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One object of a JSON log, with the names of nested members joined by dots. */
final class JsonEvent {
  private static final List<String> MESSAGES =
      names(
          "formattedmessage message msg short_message log textpayload body @message @m line _raw content text");
  private static final List<String> TIMES =
      names(
          "@timestamp timestamp time timemillis epochsecond timestampseconds timeunixnano observedtimeunixnano"
              + " __realtime_timestamp ts @t datetime date seconds");
  private static final List<String> LEVELS =
      names("level severity severitytext loglevel levelname @l");
  private static final List<String> SOURCES =
      names("logstreamname pod_name container_name container_id _hostname _pid stream");
  private static final Pattern OF_EXCEPTIONS =
      Pattern.compile("(?i)stack|exception|throw|error|full_message");
  private static final Pattern OF_TRACES =
      Pattern.compile("(?i)(?:stack|trace|exception|throwable|thrown)$");
  private static final int LONGEST_NAME = 1_000;

  private final Map<String, String> members = new LinkedHashMap<>();

  /** The full names by their last parts, in lower case. The least nested member has each. */
  private final Map<String, String> byLastPart = new HashMap<>();

  JsonEvent(Json object) {
    add("", object);
  }

  private static List<String> names(String all) {
    return List.of(all.split(" ", -1));
  }

  private void add(String name, Json value) {
    String printed = ListedFrames.print(name, value);
    String key = value.text("key");
    if (printed != null || value.isScalar()) {
      put(name, printed == null ? value.text() : printed);
    } else if (key != null && value.has("value")) {
      // OpenTelemetry lists attributes as keys and values, and wraps each value in its type.
      add(key, value.get("value"));
    } else if (value.members().size() == 1
        && value.get("stringValue", "intValue", "boolValue", "doubleValue").isScalar()) {
      add(name, value.members().values().iterator().next());
    } else if (name.length() < LONGEST_NAME) {
      String prefix = name.isEmpty() ? "" : name + ".";
      value.members().forEach((member, inner) -> add(prefix + member, inner));
      for (int i = 0; i < value.items().size(); i++) {
        add(prefix + i, value.items().get(i));
      }
    }
  }

  private void put(String name, String text) {
    members.put(name, text);
    String last = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    byLastPart.merge(last, name, (first, later) -> depth(later) < depth(first) ? later : first);
  }

  private static int depth(String name) {
    int dots = 0;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      dots++;
    }
    return dots;
  }

  /** The names of the members that end so, the least nested first. */
  private List<String> named(List<String> lastParts) {
    List<String> names = new ArrayList<>();
    for (String lastPart : lastParts) {
      String name = byLastPart.get(lastPart);
      if (name != null) {
        names.add(name);
      }
    }
    names.sort(Comparator.comparingInt(JsonEvent::depth));
    return names;
  }

  boolean hasMessage() {
    return !named(MESSAGES).isEmpty();
  }

  boolean hasLevel() {
    return !named(LEVELS).isEmpty();
  }

  /** The stream that a collector took the line from, or nothing. */
  String source() {
    return named(SOURCES).stream().map(members::get).collect(Collectors.joining(" "));
  }

  /** What has not been taken. */
  Map<String, String> fields() {
    return members;
  }

  @Nullable String takeMessage() {
    List<String> names = named(MESSAGES);
    return names.isEmpty() ? null : members.remove(names.get(0));
  }

  @Nullable Time takeTime(TimeReader times) {
    for (String name : named(TIMES)) {
      Time time = times.parse(members.getOrDefault(name, ""));
      if (time != null) {
        members.remove(name);
        String nanos = members.remove(byLastPart.getOrDefault("nanoofsecond", "timestampNanos"));
        boolean hasNanos = nanos != null && nanos.matches("\\d{1,9}");
        return hasNanos ? time.at(time.millis() + Long.parseLong(nanos) / 1_000_000) : time;
      }
    }
    return null;
  }

  /**
   * Any member that has frames. One whose name is that of an exception comes first, and needs no
   * frames: the JVM drops them in hot code.
   */
  @Nullable String takeTrace() {
    String best = null;
    int bestRank = 0;
    for (Map.Entry<String, String> member : members.entrySet()) {
      int rank = rankAsTrace(member.getKey(), member.getValue());
      if (rank > bestRank) {
        best = member.getKey();
        bestRank = rank;
      }
    }
    return best == null ? null : withHeading(Objects.requireNonNull(members.remove(best)));
  }

  private static int rankAsTrace(String name, String text) {
    if (text.indexOf('.') < 0 || name.contains("rootcause.")) {
      return 0;
    }
    Line line = Line.of(text);
    if (Frames.find(line, 0) >= 0) {
      return OF_EXCEPTIONS.matcher(name).find() ? 3 : 2;
    }
    int end = line.indexOf('\n', 0);
    if (end < 0) {
      return Headings.isStackless(line, 0) && OF_TRACES.matcher(name).find() ? 1 : 0;
    }
    boolean isTrace = Headings.isStackless(line.first(end), 0) || text.contains("ReportDetails: ");
    return isTrace && OF_EXCEPTIONS.matcher(name).find() ? 1 : 0;
  }

  /** Some layouts have the class and the message in members of their own. */
  private String withHeading(String trace) {
    if (trace.stripLeading().startsWith("at ")) {
      for (String owner : List.of("error.", "exception.", "thrown.", "exception.exception_")) {
        for (String kind : List.of("type", "kind", "class", "name")) {
          String message = members.get(owner + "message");
          if (members.containsKey(owner + kind)) {
            return members.get(owner + kind)
                + (message == null ? "" : ": " + message)
                + "\n"
                + trace;
          }
        }
      }
    }
    return trace;
  }

  /** Whether it says that it has an exception, in whatever form. */
  boolean namesAFailure() {
    return members.keySet().stream()
        .anyMatch(
            name ->
                name.endsWith("rootcause.fingerprint")
                    || name.regionMatches(true, 0, "exception.", 0, 10)
                    || name.contains("stack_trace.")
                    || name.contains("stackTrace."));
  }
}
