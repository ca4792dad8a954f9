package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds where the entries of one program's text begin and end, whatever its pattern. */
final class TextReader {
  private static final int REMEMBERED = 16;
  private static final int MAX_MESSAGE_LINES = 200;

  private static final String CLASS = "(?:[a-zA-Z_$][\\w$]*+\\.)+[A-Z][\\w$]*";
  private static final String ENDING = "(?<=Exception|Error|Throwable|Report)";
  private static final Pattern HEADING =
      Pattern.compile("(?:<#\\w+> )?(" + CLASS + ENDING + "(?:: |:?$))");
  private static final Pattern ANY_HEADING =
      Pattern.compile(
          "^(?:Exception in thread \".*?\" |<#\\w+> )?((?:"
              + CLASS
              + "|[A-Z][\\w$]*"
              + ENDING
              + ")(?:: |:?$))");
  private static final Pattern IN_A_MESSAGE =
      Pattern.compile("(?<![\\w.$])(" + CLASS + ENDING + "(?:: |$))");

  private enum State {
    OUTSIDE,
    MESSAGE,
    FRAMES,
    TREE
  }

  private final TraceParser parser;
  private final Consumer<@Nullable LogEntry> each;

  /** Two, so that the latest lines are always there, and nothing is ever moved. */
  private EntryLines recent = new EntryLines();

  private EntryLines older = new EntryLines();
  private final EntryLines entry = new EntryLines();
  private State state = State.OUTSIDE;
  private int messageLines;
  private int lastOfTrace;
  private @Nullable String heading;
  private @Nullable Time time;

  /** The time that the wrapping of the current line gives, if any. */
  @Nullable Time outerTime;

  /** What is cut off or broken is passed on as null. */
  TextReader(TraceParser parser, Consumer<@Nullable LogEntry> each) {
    this.parser = parser;
    this.each = each;
  }

  boolean isInAMessage() {
    return state == State.MESSAGE && entry.size() > 0;
  }

  void accept(Line line) {
    int indent = line.indent();
    if (state == State.TREE
        && indent > 0
        && Trees.continues(entry.get(entry.size() - 1), line, indent)) {
      entry.add(line);
      lastOfTrace = entry.size();
      return;
    }
    boolean isHeading =
        line.has(indent, "Caused by: ")
            || line.has(indent, "Suppressed: ")
            || line.has(indent, "Wrapped by: ");
    if (isHeading || isFrame(line, indent, state != State.OUTSIDE)) {
      if (state == State.TREE) {
        end(true);
      }
      if (state == State.OUTSIDE) {
        beginFromEarlierLines();
      }
      append(line, isHeading ? State.MESSAGE : State.FRAMES);
      return;
    }
    boolean beginsTrace =
        indent == 0 && isLowerCaseName(line) && HEADING.matcher(line.text(400)).lookingAt();
    boolean beginsTree =
        indent == 1 && Trees.begins(line) && (state != State.MESSAGE || line.at(1) != '*');
    if (state == State.MESSAGE
        && !beginsTree
        && !(beginsTrace && messageLines == 0)
        && messageLines++ < MAX_MESSAGE_LINES
        && !beginsWithATime(line)) {
      entry.add(line);
      return;
    }
    end(true);
    if (beginsTrace || beginsTree) {
      begin(0);
      append(line, beginsTree ? State.TREE : State.MESSAGE);
    } else {
      remember(line);
    }
  }

  private static boolean isLowerCaseName(Line line) {
    return (line.at(0) >= 'a' && line.at(0) <= 'z') || line.at(0) == '<';
  }

  private static boolean beginsWithATime(Line line) {
    return line.indent() == 0 && Time.in(line.text(40)) != null;
  }

  /** Outside a trace, prose may start with the word too. */
  private static boolean isFrame(Line line, int indent, boolean inTrace) {
    if (line.has(indent, "at ")) {
      return (inTrace && indent > 0) || TraceParser.frameOf(line) != null;
    }
    return inTrace
        && (line.has(indent, "... ") || (indent > 0 && line.has(indent, "[CIRCULAR REFERENCE")));
  }

  private void append(Line line, State next) {
    entry.add(line);
    lastOfTrace = entry.size();
    messageLines = 0;
    state = next;
  }

  private void remember(Line line) {
    if (recent.size() == REMEMBERED) {
      EntryLines full = recent;
      recent = older;
      older = full;
      recent.clear();
    }
    recent.add(line);
  }

  /** Counts from the latest line. */
  private @Nullable Line earlier(int back) {
    int index = recent.size() - 1 - back;
    return index >= 0
        ? recent.get(index)
        : older.size() + index >= 0 ? older.get(older.size() + index) : null;
  }

  /** The exception's name was not at the start of a line, or does not sound like one. */
  private void beginFromEarlierLines() {
    Line line;
    for (int back = 0; (line = earlier(back)) != null; back++) {
      String text = line.text();
      Matcher name = ANY_HEADING.matcher(text);
      boolean hasTime = beginsWithATime(line);
      if (name.find() || ((back == 0 || hasTime) && name.reset().usePattern(IN_A_MESSAGE).find())) {
        begin(name.start(1) == 0 ? back + 1 : back);
        entry.add(Line.of(text.substring(name.start(1))));
        while (--back >= 0) {
          entry.add(Objects.requireNonNull(earlier(back)));
        }
        return;
      } else if (hasTime) {
        break;
      }
    }
    begin(0);
  }

  /** Takes how many of the latest lines are the exception's, and not the log message's. */
  private void begin(int skipped) {
    time = null;
    heading = null;
    Line line;
    for (int back = skipped; time == null && (line = earlier(back)) != null; back++) {
      time = Time.in(line.text(80));
      heading = time != null || heading == null ? line.text(1_000) : heading;
    }
    time = outerTime != null && (time == null || !time.hasDate()) ? outerTime : time;
  }

  /** Takes whether the last line is known to be whole. */
  void end(boolean whole) {
    if (state == State.OUTSIDE) {
      return;
    }
    // A list in a message looks like the start of a tree.
    boolean isProse = state == State.TREE && !Trees.isOne(entry);
    if (!isProse) {
      each.accept(parser.parse(entry, lastOfTrace, whole, heading, time));
    }
    entry.clear();
    recent.clear();
    older.clear();
    state = State.OUTSIDE;
  }
}
