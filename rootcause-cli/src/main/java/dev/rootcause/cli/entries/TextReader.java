package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Headings.Heading;
import dev.rootcause.cli.input.Line;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the stack traces of one program's text begin and end, whatever its pattern.
 *
 * <p>Only a later frame tells whether a line is part of an exception's message. So it holds the
 * latest stack trace, and after that the lines that are still undecided.
 */
public final class TextReader {
  private static final int MAX_TRACE_BYTES = 4 << 20;
  private static final int MAX_UNDECIDED_BYTES = 1 << 20;

  /** So many lines of an exception's message may look like the start of an entry. */
  private static final int MAX_FALSE_HEADS = 8;

  /** What the held trace ends in. */
  private enum State {
    NO_TRACE,
    FRAME,
    MESSAGE,
    TREE
  }

  private final Entries entries;
  private final Heads heads;
  private final HeldLines held = new HeldLines();
  private final EntrySplitter splitter;

  private State state = State.NO_TRACE;
  private @Nullable Heading heading;
  private boolean isThreadDump;
  private boolean isTooLong;
  private int traceEnd;
  private int traceBytes;

  /** Among the undecided lines, or else -1. */
  private int lastHead = -1;

  /** Whether an exception before the last head has a message, and no frames so far. */
  private boolean awaitsFrames;

  private int headsWaited;

  public TextReader(Entries entries) {
    this.entries = entries;
    this.heads = new Heads(entries.tally());
    this.splitter = new EntrySplitter(held, heads, entries);
  }

  /** Whether the next line could be part of a message, the log's or an exception's. */
  public boolean isInAMessage() {
    return lastHead >= 0 || isInAnExceptionsMessage();
  }

  private boolean isInAnExceptionsMessage() {
    return state == State.MESSAGE || held.hasExceptionWithMessage(Math.max(traceEnd, lastHead));
  }

  public int heldBytes() {
    return held.bytes();
  }

  public void accept(Line whole, Origin origin) {
    Line line = entries.shortened(whole, origin);
    int indent = line.indent();
    if (followsTrace(line, indent)) {
      append(line, origin);
      return;
    }
    if (state == State.TREE) {
      end(true);
    }
    String label = TraceLines.label(line, indent);
    if (!label.isEmpty()) {
      addToTrace(
          line,
          origin,
          TraceLines.mayGoOn(line, indent + label.length()) ? State.MESSAGE : State.FRAME);
    } else if (endsMessage(line, indent) || Frames.beginsAt(line, indent)) {
      addToTrace(line, origin, State.FRAME);
    } else if (indent == 1
        && Trees.begins(line)
        && (line.at(1) != '*' || !isInAnExceptionsMessage())) {
      pass(held.startOfEntry(held.size(), traceEnd), true);
      heading = new Heading(held.size(), 0, "", true);
      extendTrace(line, origin, State.TREE);
    } else {
      addUndecided(line, heads.examine(line, origin));
    }
  }

  /** Takes whether the last line is known to be whole. */
  public void end(boolean whole) {
    int last = held.size() - 1;
    if (!whole && last >= traceEnd && TraceLines.isIndentedAt(held.line(last))) {
      // What is left of a first frame shows that the exception before it is not a stackless one.
      Line cut = held.line(last);
      Origin origin = held.origin(last);
      held.dropFrom(last);
      lastHead = lastHead == last ? -1 : lastHead;
      addToTrace(cut, origin, State.FRAME);
    }
    pass(held.size(), whole || traceEnd < held.size());
  }

  /** Whether it is one more frame or one more line of a tree, which changes no state. */
  private boolean followsTrace(Line line, int indent) {
    if (state == State.TREE) {
      return indent > 0 && Trees.continues(held.line(traceEnd - 1), line, indent);
    }
    return state == State.FRAME
        && traceEnd == held.size()
        && TraceLines.follows(held.line(traceEnd - 1), line, indent);
  }

  private boolean endsMessage(Line line, int indent) {
    return state == State.MESSAGE
        && (traceEnd == held.size()
            ? TraceLines.follows(held.line(traceEnd - 1), line, indent)
            : TraceLines.commonFrames(line, indent) >= 0);
  }

  private void addToTrace(Line line, Origin origin, State next) {
    if (state == State.NO_TRACE || traceEnd < held.size()) {
      decide(line);
    }
    extendTrace(line, origin, next);
  }

  /** The undecided lines become part of the trace too. */
  private void extendTrace(Line line, Origin origin, State next) {
    if (isTooLong) {
      held.dropFrom(traceEnd);
    }
    state = next;
    lastHead = -1;
    awaitsFrames = false;
    headsWaited = 0;
    heads.endMessage();
    append(line, origin);
  }

  private void append(Line line, Origin origin) {
    isTooLong |= held.bytes() > MAX_TRACE_BYTES;
    if (!isTooLong) {
      held.add(line, origin);
    }
    traceEnd = held.size();
    traceBytes = held.bytes();
  }

  private void addUndecided(Line line, Origin origin) {
    if (origin.isHead()) {
      beforeHead();
      lastHead = held.size();
    } else if (held.bytes() - traceBytes > MAX_UNDECIDED_BYTES) {
      pass((traceEnd + held.size() + 1) / 2, true);
    }
    held.add(line, origin);
  }

  /** A head ends all before it, unless an exception's message may go on. */
  private void beforeHead() {
    int latest = Math.max(traceEnd, lastHead);
    boolean isOfCause = state == State.MESSAGE && lastHead < 0;
    if (!isOfCause && held.hasExceptionWithMessage(latest)) {
      pass(latest, true);
      awaitsFrames = true;
      headsWaited = 0;
    } else if (!(awaitsFrames || state == State.MESSAGE) || ++headsWaited > MAX_FALSE_HEADS) {
      pass(held.size(), true);
    }
  }

  /**
   * A line of a stack trace has come. The undecided lines join the old trace, or begin a new one.
   */
  private void decide(Line next) {
    int end = held.size();
    if (end > traceEnd && Headings.isOfThread(held.line(end - 1))) {
      pass(end - 1, true);
      isThreadDump = true;
      return;
    }
    if (state == State.MESSAGE && lastHead < 0) {
      return;
    }
    boolean isLabel = !TraceLines.label(next, next.indent()).isEmpty();
    // A warning's block has no heading, and is no part of the exception before it.
    boolean isBlock = isLabel && TraceLines.beginsBlock(next);
    int latest = Math.max(traceEnd, lastHead);
    Heading found = Headings.find(held.all(), latest, end);
    if (found == null && !isBlock && awaitsFrames) {
      found = Headings.find(held.all(), traceEnd, latest);
    }
    if (found == null && ((state == State.MESSAGE && !isBlock) || isGap(isLabel && !isBlock))) {
      return;
    }
    if (found == null && !isLabel && lastHead >= 0) {
      found = Headings.withoutClass(held.all(), lastHead, end);
    }
    int start = held.startOfEntry(found == null ? end : found.line(), traceEnd);
    pass(start, true);
    heading = found == null ? null : found.movedUp(start);
  }

  private boolean isGap(boolean beforeCause) {
    return state != State.NO_TRACE
        && lastHead < 0
        && (beforeCause
            || held.between(traceEnd, held.size()).stream()
                .allMatch(TraceLines::mayStandBetweenFrames));
  }

  /** Passes on the trace and the undecided lines before this index, and forgets them. */
  private void pass(int upTo, boolean whole) {
    if (upTo == 0) {
      return;
    }
    int end = state == State.MESSAGE ? held.endOfMessage(traceEnd, upTo) : traceEnd;
    if (isThreadDump) {
      entries.threadDump(held.between(0, end), held.origin(0));
    } else if (state != State.NO_TRACE) {
      splitter.trace(
          end, heading, isTooLong || (!whole && !TraceLines.isWhole(held.line(end - 1))));
    }
    splitter.text(end, upTo);
    held.dropBefore(upTo);
    state = State.NO_TRACE;
    heading = null;
    isThreadDump = false;
    isTooLong = false;
    awaitsFrames = false;
    headsWaited = 0;
    traceEnd = 0;
    traceBytes = 0;
    lastHead = Math.max(-1, lastHead - upTo);
  }
}
