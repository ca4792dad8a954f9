package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Headings.Heading;
import dev.rootcause.cli.input.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the entries of one program's text begin and end, whatever its pattern.
 *
 * <p>Only a later frame tells whether a line is part of an exception's message. So it holds the
 * latest stack trace, and after that the lines that are still undecided.
 */
public final class TextReader {
  private static final int MAX_TRACE_BYTES = 4 << 20;
  private static final int MAX_UNDECIDED_BYTES = 1 << 20;

  /** So many lines of an exception's message may look like the start of an entry. */
  private static final int MAX_FALSE_HEADS = 8;

  private enum Trace {
    NONE,
    ENDS_IN_FRAME,
    ENDS_IN_MESSAGE,
    TREE
  }

  private final Entries entries;
  private final Heads heads;
  private List<Line> lines = new ArrayList<>();
  private List<Origin> origins = new ArrayList<>();

  private Trace trace = Trace.NONE;
  private @Nullable Heading heading;
  private boolean isThreadDump;
  private boolean isTooLong;
  private int traceEnd;
  private int traceBytes;

  private int undecidedBytes;
  private int lastHead = -1;
  private boolean awaitsFrames;
  private int headsWaited;

  public TextReader(Entries entries) {
    this.entries = entries;
    this.heads = new Heads(entries.tally());
  }

  /** Whether the next line could be part of a message. */
  public boolean isInAMessage() {
    return trace == Trace.ENDS_IN_MESSAGE || lastHead >= 0 || exceptionWithMessage(traceEnd);
  }

  public int heldBytes() {
    return traceBytes + undecidedBytes;
  }

  public void accept(Line whole, Origin origin) {
    Line line = entries.shortened(whole, origin);
    int indent = line.indent();
    if (trace == Trace.ENDS_IN_FRAME
        && traceEnd == lines.size()
        && indent > 0
        && line.has(indent, "at ")) {
      append(line, origin);
      return;
    }
    if (trace == Trace.TREE) {
      if (indent > 0 && Trees.continues(lines.get(traceEnd - 1), line, indent)) {
        addToTrace(line, origin, Trace.TREE);
        return;
      }
      end(true);
    }
    String label = TraceLines.label(line, indent);
    if (!label.isEmpty() || continuesTrace(line, indent) || Frames.beginsAt(line, indent)) {
      if (trace == Trace.NONE || traceEnd < lines.size()) {
        decide(line, !label.isEmpty());
      }
      boolean hasMessage = !label.isEmpty() && mayHaveMoreLines(line, indent + label.length());
      addToTrace(line, origin, hasMessage ? Trace.ENDS_IN_MESSAGE : Trace.ENDS_IN_FRAME);
    } else if (indent == 1 && Trees.begins(line) && (line.at(1) != '*' || !isInException())) {
      pass(startOfEntry(lines.size()), true);
      heading = new Heading(lines.size(), 0, "", true);
      addToTrace(line, origin, Trace.TREE);
    } else {
      addUndecided(line, heads.examine(line, origin));
    }
  }

  /** Takes whether the last line is known to be whole. */
  public void end(boolean whole) {
    int last = lines.size() - 1;
    if (!whole
        && last >= traceEnd
        && lines.get(last).isSpace(0)
        && lines.get(last).has(lines.get(last).indent(), "at ")) {
      // What is left of a first frame shows that the exception before it is not a stackless one.
      Line cut = lines.remove(last);
      Origin origin = origins.remove(last);
      lastHead = lastHead == last ? -1 : lastHead;
      decide(cut, false);
      addToTrace(cut, origin, Trace.ENDS_IN_FRAME);
    }
    pass(lines.size(), whole || traceEnd < lines.size());
  }

  private boolean continuesTrace(Line line, int indent) {
    if (trace == Trace.NONE || traceEnd < lines.size()) {
      return trace == Trace.ENDS_IN_MESSAGE && TraceLines.commonFrames(line, indent) >= 0;
    }
    // Some logs lose all indentation, also that of our block.
    return (line.has(indent, "at ") && (indent > 0 || lines.get(traceEnd - 1).indent() == 0))
        || line.has(indent, "...")
        || line.has(indent, "[CIRCULAR REFERENCE");
  }

  /** A class alone has no message. A label alone has its class in the next line. */
  private static boolean mayHaveMoreLines(Line line, int afterLabel) {
    return line.length() <= afterLabel + 1
        || line.indexOf(' ', afterLabel + 1) > 0
        || line.last() == ':'
        || line.last() == '{';
  }

  private boolean isInException() {
    return trace == Trace.ENDS_IN_MESSAGE || exceptionWithMessage(Math.max(traceEnd, lastHead));
  }

  private boolean exceptionWithMessage(int from) {
    for (int i = from; i < Math.min(lines.size(), from + 50); i++) {
      Line line = lines.get(i);
      if (Headings.isStackless(line, line.indent()) && line.indexOf(':', 0) > 0) {
        return true;
      }
    }
    return false;
  }

  private void addToTrace(Line line, Origin origin, Trace state) {
    if (isTooLong) {
      lines.subList(traceEnd, lines.size()).clear();
      origins.subList(traceEnd, origins.size()).clear();
    } else {
      traceBytes += undecidedBytes;
    }
    trace = state;
    undecidedBytes = 0;
    lastHead = -1;
    awaitsFrames = false;
    headsWaited = 0;
    heads.endMessage();
    append(line, origin);
  }

  private void append(Line line, Origin origin) {
    isTooLong |= traceBytes > MAX_TRACE_BYTES;
    if (!isTooLong) {
      lines.add(line);
      origins.add(origin);
      traceBytes += line.length() + origin.weight();
    }
    traceEnd = lines.size();
  }

  private void addUndecided(Line line, Origin origin) {
    if (origin.isHead()) {
      beforeHead();
      lastHead = lines.size();
    } else if (undecidedBytes > MAX_UNDECIDED_BYTES) {
      pass((traceEnd + lines.size() + 1) / 2, true);
    }
    lines.add(line);
    origins.add(origin);
    undecidedBytes += line.length() + origin.weight();
  }

  /** A head ends all before it, unless an exception's message may go on. */
  private void beforeHead() {
    int latest = Math.max(traceEnd, lastHead);
    boolean isOfCause = trace == Trace.ENDS_IN_MESSAGE && lastHead < 0;
    if (!isOfCause && exceptionWithMessage(latest)) {
      pass(latest, true);
      awaitsFrames = true;
      headsWaited = 0;
    } else if (!(awaitsFrames || trace == Trace.ENDS_IN_MESSAGE)
        || ++headsWaited > MAX_FALSE_HEADS) {
      pass(lines.size(), true);
    }
  }

  /**
   * A line of a stack trace has come. The undecided lines join the old trace, or begin a new one.
   */
  private void decide(Line next, boolean isLabel) {
    int end = lines.size();
    int latest = Math.max(traceEnd, lastHead);
    if (end > traceEnd && Headings.isOfThread(lines.get(end - 1))) {
      pass(end - 1, true);
      isThreadDump = true;
      return;
    }
    if (trace == Trace.ENDS_IN_MESSAGE && lastHead < 0) {
      return;
    }
    Heading found = Headings.find(lines, latest, end);
    // A warning's block has no heading, and is no part of the exception before it.
    boolean isBlock = isLabel && TraceLines.beginsBlock(next);
    if (found == null && !isBlock && awaitsFrames) {
      found = Headings.find(lines, traceEnd, latest);
    }
    boolean goesOn = (trace == Trace.ENDS_IN_MESSAGE && !isBlock) || isGap(isLabel && !isBlock);
    if (found == null && goesOn) {
      return;
    }
    if (found == null && !isLabel && lastHead >= 0) {
      found = Headings.withoutClass(lines, lastHead, end);
    }
    int start = startOfEntry(found == null ? end : found.line());
    pass(start, true);
    heading = found == null ? null : found.movedUp(start);
  }

  /** Whether the undecided lines are such as stand inside a trace, like "Driver stacktrace:". */
  private boolean isGap(boolean beforeCause) {
    List<Line> gap = lines.subList(traceEnd, lines.size());
    return trace != Trace.NONE
        && lastHead < 0
        && (beforeCause
            || gap.stream()
                .allMatch(
                    line ->
                        line.isBlank()
                            || line.isSpace(0)
                            || line.has(0, "- ")
                            || line.last() == ':'));
  }

  /** The head before the heading in this line, or else the one line before it. */
  private int startOfEntry(int headingLine) {
    int start = Math.min(headingLine, lines.size() - 1);
    for (; start >= traceEnd; start--) {
      if (start < headingLine && Headings.isStackless(lines.get(start), 0)) {
        return headingLine;
      }
      if (origins.get(start).isHead()) {
        return start;
      }
    }
    boolean hasLineBefore = headingLine > traceEnd && !lines.get(headingLine - 1).isBlank();
    return hasLineBefore ? headingLine - 1 : headingLine;
  }

  /** Passes on the trace and the undecided lines before this index, and forgets them. */
  private void pass(int upTo, boolean whole) {
    if (upTo == 0) {
      return;
    }
    int next = trace == Trace.NONE ? 0 : passTrace(upTo, whole);
    while (next < upTo) {
      next = passText(next, upTo);
    }
    lines = rest(lines, upTo);
    origins = rest(origins, upTo);
    trace = Trace.NONE;
    heading = null;
    isThreadDump = false;
    isTooLong = false;
    awaitsFrames = false;
    headsWaited = 0;
    traceEnd = 0;
    traceBytes = 0;
    lastHead = Math.max(-1, lastHead - upTo);
    undecidedBytes = 0;
    for (int i = 0; i < lines.size(); i++) {
      undecidedBytes += lines.get(i).length() + origins.get(i).weight();
    }
  }

  /** A new list, because the collector makes each store into an old one slow. */
  private static <T> List<T> rest(List<T> all, int from) {
    List<T> rest = new ArrayList<>(4);
    for (int i = from; i < all.size(); i++) {
      rest.add(all.get(i));
    }
    return rest;
  }

  /** Returns the index after the entry. */
  private int passTrace(int upTo, boolean whole) {
    int end = traceEnd;
    while (trace == Trace.ENDS_IN_MESSAGE
        && end < upTo
        && !origins.get(end).isHead()
        && !Headings.isStackless(lines.get(end), 0)) {
      end++;
    }
    if (isThreadDump) {
      entries.threadDump(lines.subList(0, end), origins.get(0));
    } else {
      entries.trace(
          lines.subList(0, end),
          originOfTrace(),
          heading,
          isTooLong || (!whole && !TraceLines.isWhole(lines.get(end - 1))));
    }
    return end;
  }

  /**
   * Passes on one entry that has no frames in lines of their own, and returns the index after it.
   */
  private int passText(int start, int upTo) {
    int failing = hasFailure(start, start) ? start : -1;
    boolean hasMoreLines =
        failing >= 0 || origins.get(start).isHead() || lines.get(start).has(0, "-----BEGIN");
    int end = start + 1;
    for (; hasMoreLines && end < upTo && !origins.get(end).isHead(); end++) {
      if (hasFailure(start, end)) {
        if (failing >= 0) {
          break;
        }
        failing = end;
      }
    }
    if (failing < 0) {
      entries.plain(lines.subList(start, end), origins.get(start));
    } else {
      entries.whole(lines.subList(start, end), failing - start, originOfFailure(start));
    }
    return end;
  }

  /** Tomcat indents the exception beneath its message. */
  private boolean hasFailure(int start, int index) {
    Line line = lines.get(index);
    int indent = index == start + 1 && line.isSpace(0) ? 1 : 0;
    return Headings.isStackless(line, indent) || LineBreaks.hasTrace(line);
  }

  /** A warning of frames that have no heading names their line, and not that of the text before. */
  private Origin originOfTrace() {
    Origin origin = originOfFailure(0);
    for (int i = 0; heading == null && i < traceEnd; i++) {
      if (Frames.find(lines.get(i), 0) >= 0) {
        return origin.linesLater(origins.get(i).line() - origin.line());
      }
    }
    return origin;
  }

  private Origin originOfFailure(int index) {
    Origin origin = origins.get(index);
    Line line = lines.get(index);
    return origin.time() != null || origin.isHead() || Headings.isStackless(line, line.indent())
        ? origin
        : origin.at(heads.anyTimeIn(line), false);
  }
}
