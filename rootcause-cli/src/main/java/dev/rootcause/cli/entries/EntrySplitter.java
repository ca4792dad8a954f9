package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Headings.Heading;
import dev.rootcause.cli.input.Line;
import org.jspecify.annotations.Nullable;

/** Passes held lines on as entries, once no later line can be part of them. */
record EntrySplitter(HeldLines held, Heads heads, Entries entries) {

  /** Takes the first lines, which end in a stack trace or a tree. */
  void trace(int end, @Nullable Heading heading, boolean isCut) {
    Origin origin = originOfFailure(0);
    // A warning of frames that have no heading names their line, and not that of the text before.
    for (int i = 0; heading == null && i < end; i++) {
      if (Frames.find(held.line(i), 0) >= 0) {
        origin = origin.linesLater(held.origin(i).line() - origin.line());
        break;
      }
    }
    entries.trace(held.between(0, end), origin, heading, isCut);
  }

  /** Takes lines among which no frame has a line of its own. */
  void text(int from, int upTo) {
    for (int next = from; next < upTo; ) {
      next = oneEntry(next, upTo);
    }
  }

  /** Returns the index after it. Without a head, each line is an entry, but for a private key. */
  private int oneEntry(int start, int upTo) {
    int failing = hasFailure(start, start) ? start : -1;
    boolean hasMoreLines =
        failing >= 0 || held.isHead(start) || held.line(start).has(0, "-----BEGIN");
    int end = start + 1;
    for (; hasMoreLines && end < upTo && !held.isHead(end); end++) {
      if (hasFailure(start, end)) {
        if (failing >= 0) {
          break;
        }
        failing = end;
      }
    }
    if (failing < 0) {
      entries.plain(held.between(start, end), held.origin(start));
    } else {
      entries.whole(held.between(start, end), failing - start, originOfFailure(start));
    }
    return end;
  }

  /** Tomcat indents the exception beneath its message. */
  private boolean hasFailure(int start, int index) {
    Line line = held.line(index);
    int indent = index == start + 1 && line.isSpace(0) ? 1 : 0;
    return Headings.isStackless(line, indent) || LineBreaks.hasTrace(line);
  }

  private Origin originOfFailure(int index) {
    Origin origin = held.origin(index);
    Line line = held.line(index);
    return origin.time() != null || origin.isHead() || Headings.isStackless(line, line.indent())
        ? origin
        : origin.at(heads.anyTimeIn(line), false);
  }
}
