package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Entries;
import dev.rootcause.cli.entries.Origin;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.Time;
import dev.rootcause.cli.time.TimeReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a JSON object as a log event. One that has a stack trace beside its message is a whole
 * entry. Any other's message may be only one line of an entry, so it is read as text.
 */
final class JsonEvents {
  /** Docker splits a line into parts of this size. */
  private static final int DOCKERS_PART = 16 << 10;

  enum Result {
    EVENT,
    OTHER,
    BROKEN
  }

  /** Takes the lines of messages. */
  interface Messages {
    void accept(Line line, Origin origin, boolean isPart);
  }

  private final Entries entries;
  private final TimeReader times;
  private final Messages messages;
  private boolean keepsLineBreaks;
  private long items;

  JsonEvents(Entries entries, TimeReader times, Messages messages) {
    this.entries = entries;
    this.times = times;
    this.messages = messages;
  }

  /** An object that may be quoted in a message must show more clearly that it is an event. */
  Result accept(Line text, Origin origin, boolean mayBeQuoted) {
    long before = items;
    Json object =
        JsonReader.parse(
            text, (item, line) -> !mayBeQuoted && acceptItem(item, origin.linesLater(line)));
    if (object == null) {
      return Result.BROKEN;
    }
    if (object.has("formatVersion") && object.has("error")) {
      return new ReportReader(object, times).pass(entries, origin) ? Result.EVENT : Result.BROKEN;
    }
    JsonEvent event = new JsonEvent(object);
    if (mayBeQuoted && !(event.hasMessage() && (event.hasLevel() || !event.source().isEmpty()))) {
      return Result.OTHER;
    }
    Time time = event.takeTime(times);
    if (pass(event, origin.inside(event.source(), time)) || items > before) {
      return Result.EVENT;
    }
    return event.namesAFailure() ? Result.BROKEN : Result.OTHER;
  }

  /** An object in an array is an event of its own if it has a time, and a message or a trace. */
  private boolean acceptItem(Json item, Origin origin) {
    if (item.has("line") || item.has("lineNumber")) {
      return false;
    }
    JsonEvent event = new JsonEvent(item);
    Time time = event.takeTime(times);
    boolean isEvent = time != null && pass(event, origin.inside(event.source(), time));
    items += isEvent ? 1 : 0;
    return isEvent;
  }

  /** Returns whether it had a message or a trace. */
  private boolean pass(JsonEvent event, Origin origin) {
    boolean hasLevel = event.hasLevel();
    String message = event.takeMessage();
    String trace = event.takeTrace();
    Origin withFields = origin.withFields(event.fields(), hasLevel);
    if (trace != null) {
      // Some layouts have the trace in the message too.
      List<Line> lines = linesOf(message == null ? "" : message.replace(trace.strip(), ""));
      int start = lines.size();
      lines.addAll(linesOf(trace));
      entries.whole(lines, start, withFields);
    } else if (message != null && event.namesAFailure()) {
      entries.unreadable(linesOf(message), withFields);
    } else if (message != null) {
      passMessage(message, withFields);
    }
    return trace != null || message != null;
  }

  private void passMessage(String message, Origin origin) {
    boolean isDockers =
        Set.of("stream").equals(origin.fields().keySet())
            || origin.fields().keySet().stream().anyMatch(name -> name.startsWith("attrs."));
    boolean isWhole = message.endsWith("\n");
    keepsLineBreaks |= isDockers && isWhole;
    List<Line> lines = message.isEmpty() ? List.of(Line.of("")) : linesOf(message);
    boolean isPart =
        "P".equals(origin.fields().get("logtag"))
            || (isDockers
                && !isWhole
                && (keepsLineBreaks || lines.get(0).length() >= DOCKERS_PART - 4));
    messages.accept(lines.get(0), origin, isPart && lines.size() == 1);
    Origin later = origin.withFields(Map.of(), false);
    lines.stream().skip(1).forEach(line -> messages.accept(line, later, false));
  }

  static List<Line> linesOf(String text) {
    List<Line> lines = new ArrayList<>();
    text.lines().forEach(line -> lines.add(Line.of(line)));
    return lines;
  }
}
