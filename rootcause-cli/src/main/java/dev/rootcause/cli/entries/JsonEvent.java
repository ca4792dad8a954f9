package dev.rootcause.cli.entries;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.rootcause.cli.input.Line;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One object of a JSON log, with the names of nested members joined by dots. */
final class JsonEvent {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int MAX_MEMBERS = 50_000;
  private static final int LONGEST_TEXT = 2 << 20;

  private static final List<String> TRACES =
      List.of(
          "error.stack_trace",
          "stack_trace",
          "stackTrace",
          "stacktrace",
          "exception.stacktrace",
          "exception",
          "throwable",
          "thrown",
          "_error_stack_trace",
          "full_message");

  private final Map<String, String> members = new HashMap<>();

  private JsonEvent() {}

  /** Null if the line does not start with a whole object. */
  static @Nullable JsonEvent of(Line given) {
    Line line = given.length() > LONGEST_TEXT ? withShortTexts(given) : given;
    JsonEvent event = new JsonEvent();
    try (JsonParser json = JSON.createParser(line.bytes(), line.from(), line.length())) {
      json.nextToken();
      event.read(json, "");
      return event;
    } catch (IOException broken) {
      return null;
    }
  }

  /**
   * The parser takes three times a text's size. What is cut here is longer than any entry that is
   * kept.
   */
  private static Line withShortTexts(Line line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int open = -1;
    boolean cutting = false;
    for (int i = 0; i < line.length(); i++) {
      int c = line.at(i);
      int length = c != '\\' ? 1 : line.at(i + 1) == 'u' ? 6 : 2;
      open = c != '"' ? open : open < 0 ? i : -1;
      cutting = open >= 0 && (cutting || (i - open > LONGEST_TEXT && c < 0x80));
      if (!cutting) {
        out.write(line.bytes(), line.from() + i, Math.min(length, line.length() - i));
      }
      i += length - 1;
    }
    return new Line(out.toByteArray(), 0, out.size());
  }

  private void read(JsonParser json, String name) throws IOException {
    boolean isArray = json.currentToken() == JsonToken.START_ARRAY;
    if (members.size() >= MAX_MEMBERS || name.length() > 1_000) {
      json.skipChildren();
    } else if (isArray || json.currentToken() == JsonToken.START_OBJECT) {
      for (int i = 0; !json.nextToken().isStructEnd(); i++) {
        String member = isArray ? String.valueOf(i) : json.currentName();
        if (!isArray) {
          json.nextToken();
        }
        read(json, name.isEmpty() ? member : name + "." + member);
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL) {
      members.put(name, json.getText());
    }
  }

  @Nullable String get(String... names) {
    return Stream.of(names).map(members::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  @Nullable Time time() {
    String text = get("@timestamp", "timestamp", "time", "timeMillis", "instant.epochSecond");
    return text == null
        ? null
        : text.matches("\\d{1,15}(\\.\\d+)?([eE]\\d\\d?)?")
            ? Time.since1970(Double.parseDouble(text))
            : Time.in(text);
  }

  /** The exception as the JDK would print it, or null. */
  @Nullable String trace() {
    StringBuilder listed = new StringBuilder();
    print(
        listed,
        members.containsKey("throwable.className")
            ? "throwable."
            : members.containsKey("thrown.name") ? "thrown." : "exception.",
        "",
        "");
    String text = get("thrown.extendedStackTrace");
    if (text != null || !listed.isEmpty()) {
      return text != null ? text : listed.toString();
    }
    // The MDC may have a key of such a name.
    return TRACES.stream()
        .map(members::get)
        .filter(it -> it != null && it.contains("\n"))
        .findFirst()
        .orElse(get("error.stack_trace", "stack_trace"));
  }

  /** Logback's, Log4j's and JBoss's own layouts list the frames as objects. */
  private void print(StringBuilder out, String at, String indent, String label) {
    String type = get(at + "className", at + "name", at + "exceptionType");
    if (type == null) {
      return;
    }
    String message = get(at + "message");
    out.append(indent)
        .append(label)
        .append(type)
        .append(message == null ? "" : ": " + message)
        .append('\n');
    for (int i = 0; ; i++) {
      String frame =
          at
              + (at.startsWith("throwable")
                  ? "stepArray."
                  : at.startsWith("thrown") ? "extendedStackTrace." : "frames.")
              + i
              + ".";
      String owner = get(frame + "className", frame + "class");
      if (owner == null) {
        break;
      }
      String line = get(frame + "lineNumber", frame + "line");
      out.append(indent + "\tat " + owner + "." + get(frame + "methodName", frame + "method"));
      out.append(
          "("
              + Objects.requireNonNullElse(
                  get(frame + "fileName", frame + "file"), "Unknown Source")
              + (line == null || line.startsWith("-") ? "" : ":" + line)
              + ")\n");
    }
    String common = get(at + "commonFramesCount", at + "commonElementCount");
    // Logback lists the common frames too, in some versions, and a repeated frame changes no
    // fingerprint.
    out.append(common == null || common.equals("0") ? "" : indent + "\t... " + common + " more\n");
    for (int i = 0;
        get(at + "suppressed." + i + ".className", at + "suppressed." + i + ".name") != null;
        i++) {
      print(out, at + "suppressed." + i + ".", indent + "\t", "Suppressed: ");
    }
    print(
        out,
        at + (at.startsWith("exception") ? "causedBy.exception." : "cause."),
        indent,
        "Caused by: ");
  }

  /** Whether it has an exception, in whatever form. */
  boolean hasAFailure() {
    return members.keySet().stream()
        .anyMatch(
            name ->
                name.endsWith("rootcause.fingerprint")
                    || name.regionMatches(true, 0, "exception.", 0, 10)
                    || name.startsWith("stack_trace."));
  }

  /** The entry with what our fields say, where its text has said nothing. */
  LogEntry complete(LogEntry entry) {
    Facts facts = entry.facts();
    if (facts.variables.isEmpty()) {
      for (int i = 0; members.containsKey("rootcause.values." + i); i++) {
        facts.addRow("values " + members.get("rootcause.values." + i));
      }
    }
    if (facts.others.isEmpty()) {
      members.forEach(
          (name, value) -> {
            String key = name.replaceFirst("^_?rootcause\\.(span|attachment)\\.", "");
            if (!key.equals(name)) {
              Facts.put(facts.others, key, value);
            }
          });
    }
    String fingerprint = get("rootcause.fingerprint", "_rootcause.fingerprint");
    return fingerprint == null || !fingerprint.matches("\\p{XDigit}{16}")
        ? entry
        : new LogEntry(fingerprint, entry.time(), facts, entry.details());
  }
}
