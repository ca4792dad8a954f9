package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.input.Lines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one log. It takes off what a container has put around each line, and keeps the containers
 * apart.
 */
public final class LogReader {
  private static final int MAX_SOURCES = 32;
  private static final Pattern CRI =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\dT[\\d:.]+(?:Z|[+-][\\d:]+)) (stdout|stderr) ([FP])(?: |$)");

  private final Tally tally;
  private final TraceParser parser = new TraceParser();
  private final Source plain;
  private final Map<String, Source> sources = new LinkedHashMap<>();

  /** One stream of one container. */
  private final class Source {
    final TextReader text = new TextReader(parser, tally::add);

    /** The start of a line that was split, and of an object that has several lines. */
    ByteArrayOutputStream part = new ByteArrayOutputStream(0);

    @Nullable ByteArrayOutputStream object;
    boolean skipping;

    void acceptPart(Line line, boolean isLast) {
      if (!skipping && part.size() + line.length() > Lines.LONGEST) {
        tally.skipLine();
        skipping = true;
      }
      if (!skipping && isLast && part.size() == 0) {
        accept(line);
      } else if (!skipping) {
        part.write(line.bytes(), line.from(), line.length());
      }
      if (isLast && (skipping || part.size() > 0)) {
        byte[] whole = skipping ? null : part.toByteArray();
        part = new ByteArrayOutputStream(0);
        skipping = false;
        if (whole != null) {
          accept(new Line(whole, 0, whole.length));
        }
      }
    }

    void accept(Line given) {
      // A layout that writes an array puts a comma before each object.
      Line line =
          given.has(0, ", {") ? given.after(2) : given.has(0, ",{") ? given.after(1) : given;
      ByteArrayOutputStream open = object;
      if (open != null && (line.indent() > 0 || line.at(0) == '}') && open.size() < Lines.LONGEST) {
        open.write(line.bytes(), line.from(), line.length());
        if (line.at(0) == '}') {
          object = null;
          acceptJson(new Line(open.toByteArray(), 0, open.size()), false);
        }
        return;
      }
      object = null;
      if (line.at(0) == '{' && line.length() == 1 && !text.isInAMessage()) {
        object = new ByteArrayOutputStream();
        object.write('{');
      } else if ((line.has(0, "{\"") || line.has(0, "{ \"")) && !text.isInAMessage()) {
        acceptJson(line, true);
      } else {
        text.accept(given);
      }
    }

    private void acceptJson(Line line, boolean mustBeWhole) {
      JsonEvent event = JsonEvent.of(line);
      String inner = event == null || event.get("stream") == null ? null : event.get("log");
      if (event == null) {
        if (mustBeWhole) {
          tally.add(null);
        }
      } else if (inner != null && this == plain) {
        Source docker = source("docker " + event.get("stream"));
        docker.text.outerTime = event.time();
        docker.acceptPart(Line.of(inner), inner.endsWith("\n"));
      } else {
        text.end(true);
        acceptEvent(event, text.outerTime);
      }
    }

    void end(boolean whole) {
      text.end(whole && part.size() == 0);
      if (object != null && object.size() > 1) {
        tally.add(null);
      }
    }
  }

  private LogReader(Tally tally) {
    this.tally = tally;
    this.plain = new Source();
  }

  public static void read(InputStream in, Tally tally) throws IOException {
    LogReader reader = new LogReader(tally);
    boolean whole = false;
    try {
      whole = Lines.read(in, reader::accept, tally::skipLine);
    } finally {
      reader.plain.end(whole);
      for (Source source : reader.sources.values()) {
        source.end(whole);
      }
    }
  }

  private void accept(Line line) {
    int prefix = composePrefix(line);
    Matcher cri = line.at(10) == 'T' && hasStream(line) ? CRI.matcher(line.text(60)) : null;
    if (prefix > 0) {
      source(line.text(prefix).strip()).accept(line.after(prefix + 2));
    } else if (cri != null && cri.lookingAt()) {
      Source source = source(cri.group(2));
      source.text.outerTime =
          line.at(cri.end()) == '\t' ? source.text.outerTime : Time.in(cri.group(1));
      source.acceptPart(line.after(cri.end()), cri.group(3).equals("F"));
    } else {
      plain.accept(line);
    }
  }

  private static boolean hasStream(Line line) {
    int end = 19;
    while (end < 40 && line.at(end) != ' ') {
      end++;
    }
    return line.has(end, " std");
  }

  /**
   * Where the bar is after a name such as {@code shop-1}, or else 0. A level or a date before a bar
   * is none.
   */
  private static int composePrefix(Line line) {
    int end = 0;
    for (int c;
        ((c = line.at(end)) >= 'a' && c <= 'z')
            || (end > 0 && (c == '-' || c == '_' || c == '.' || Character.isLetterOrDigit(c))); ) {
      end++;
    }
    int bar = end + line.after(end).indent();
    return end > 0
            && bar > end
            && line.at(bar) == '|'
            && (line.at(bar + 1) == ' ' || bar + 1 == line.length())
        ? bar
        : 0;
  }

  private Source source(String name) {
    Source source = sources.remove(name);
    if (source == null && sources.size() >= MAX_SOURCES) {
      Iterator<Source> longestSilent = sources.values().iterator();
      longestSilent.next().end(true);
      longestSilent.remove();
    }
    source = source != null ? source : new Source();
    sources.put(name, source);
    return source;
  }

  private void acceptEvent(JsonEvent event, @Nullable Time outer) {
    String trace = event.trace();
    if (trace == null) {
      if (event.hasAFailure()) {
        tally.add(null);
      }
      return;
    }
    // One event is one entry, even if its message quotes other exceptions.
    AtomicBoolean found = new AtomicBoolean();
    TextReader text =
        new TextReader(
            parser,
            entry -> {
              if (entry != null && !found.getAndSet(true)) {
                Time time = event.time();
                tally.add(
                    event.complete(
                        new LogEntry(
                            entry.fingerprint(),
                            time != null ? time : outer,
                            entry.facts(),
                            entry.details())));
              }
            });
    String message = event.get("formattedMessage", "message", "short_message");
    text.accept(Line.of("> " + (message == null ? "" : message.lines().findFirst().orElse(""))));
    trace.lines().forEach(line -> text.accept(Line.of(line)));
    text.end(true);
    if (!found.get() && trace.contains("\tat ")) {
      tally.add(null);
    }
  }
}
