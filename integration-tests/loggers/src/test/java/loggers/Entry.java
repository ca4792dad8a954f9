package loggers;

import dev.rootcause.testing.JsonLine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of a log.
 *
 * @param words those of its message, which starts with {@code entry} and the logger's name
 * @param json its members; none if it is text
 */
record Entry(Layout layout, String text, List<String> words, Map<String, Object> json) {
  static final String HEADING =
      "\tSuppressed: dev.rootcause.ReportDetails: context of this failure";
  static final Pattern BLOCK = Pattern.compile("\n" + Pattern.quote(HEADING) + "(\n\t\tat .*)*");
  private static final Pattern MESSAGE = Pattern.compile("entry [\\w -]+");

  static List<Entry> read(App app, Output output) throws IOException {
    String log = Files.readString(app.folder().resolve(output.name()));
    boolean isText = output.layout().isText();
    return (isText ? Stream.of(log.split("(?m)^(?=entry )")) : log.lines())
        .flatMap(
            text ->
                MESSAGE
                    .matcher(text)
                    .results()
                    .limit(1)
                    .map(
                        message ->
                            new Entry(
                                output.layout(),
                                text,
                                List.of(message.group().split(" ")),
                                isText ? Map.of() : JsonLine.parse(text))))
        .filter(entry -> !entry.words.get(1).equals("drained"))
        .toList();
  }

  /** What is printed for the exception: its stack trace or its tree. */
  String stackTrace() {
    if (layout.isText()) {
      return text.replaceFirst("entry [\\w -]+:?", "").strip();
    }
    if (layout == Layout.JSON_ENCODER) {
      Object root = json.get("throwable");
      StringBuilder all = new StringBuilder(suppressedIn(root));
      while (root instanceof Map<?, ?> it && it.get("cause") != null) {
        root = it.get("cause");
        all.append("\nCaused by: ").append(suppressedIn(root));
      }
      return all.toString();
    }
    Object member =
        json.get("error") instanceof Map<?, ?> error
            ? error.get("stack_trace")
            : json.get(layout.stackTrace);
    return String.valueOf(member).strip();
  }

  private static String suppressedIn(Object throwable) {
    StringBuilder text = new StringBuilder();
    if (throwable instanceof Map<?, ?> top && top.get("suppressed") instanceof List<?> all) {
      for (Object each : all) {
        Map<?, ?> one = (Map<?, ?>) each;
        text.append("\n\tSuppressed: " + one.get("className") + ": " + one.get("message"));
        for (Object step : (List<?>) one.get("stepArray")) {
          Map<?, ?> frame = (Map<?, ?>) step;
          text.append(
              "\n\t\tat %s.%s(Unknown Source)"
                  .formatted(frame.get("className"), frame.get("methodName")));
        }
      }
    }
    return text.toString();
  }

  /** Every block, of which a report's carrier is one. One in the wrong place is marked. */
  String blocks() {
    return BLOCK
        .matcher(stackTrace())
        .results()
        .map(MatchResult::group)
        .map(block -> isBeforeACause(block) ? "\n(before a cause)" + block : block)
        .collect(Collectors.joining())
        .replaceFirst("^\n", "");
  }

  private boolean isBeforeACause(String block) {
    return stackTrace().lastIndexOf(block) < stackTrace().lastIndexOf("\nCaused by: ");
  }

  /** The top-level members that are ours, also any that is wrongly nested under our name. */
  Map<String, Object> fields() {
    return ours(json);
  }

  static Map<String, Object> ours(Map<String, Object> members) {
    Map<String, Object> fields = new TreeMap<>(members);
    fields.keySet().removeIf(name -> !name.matches("_?rootcause.*"));
    return fields;
  }
}
