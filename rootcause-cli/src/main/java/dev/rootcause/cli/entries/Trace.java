package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Headings.Heading;
import dev.rootcause.cli.input.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of one entry: its exception and that one's causes, and the lines of our block. */
final class Trace {

  /**
   * An exception of the chain, with the later lines of its message and then those of its frames.
   */
  record Link(String type, String heading, List<Line> message, List<Line> frames) {
    Link(String type, String heading) {
      this(type, heading, new ArrayList<>(0), new ArrayList<>());
    }
  }

  /** The outermost comes first. */
  final List<Link> chain = new ArrayList<>();

  /** The block's lines about this exception, each less its {@code at}. */
  final List<String> rows = new ArrayList<>();

  /** The log's message, up to the exception. */
  String logLine = "";

  boolean hasCaught;
  boolean isCut;
  private boolean isProse;

  /** The exception that the next lines are of, or null among those of a suppressed one. */
  private @Nullable Link open;

  private @Nullable Link latest;
  private int suppressedIndent = Integer.MAX_VALUE;
  private boolean inBlock;
  private boolean inCaught;

  private Trace() {}

  static Trace of(List<Line> all, @Nullable Heading heading, boolean isCut) {
    Trace trace = new Trace();
    trace.isCut = isCut;
    int start = heading == null ? 0 : heading.line();
    List<Line> lines = all.subList(start, Math.max(start + 1, all.size() - (trace.isCut ? 1 : 0)));
    if (heading == null) {
      trace.read(lines);
      trace.isProse =
          Frames.count(lines) == 0
              && trace.chain.stream().noneMatch(link -> link.type.contains("."));
      trace.chain.clear();
    } else if (Trees.begins(lines.get(0))) {
      trace.isProse = !Trees.isOne(lines);
      Trees.read(lines, trace);
    } else {
      trace.logLine =
          start > 0 ? all.get(0).text(400) : all.get(0).text(Math.min(400, heading.column()));
      trace.add(lines.get(0).after(heading.column()), true);
      trace.read(lines.subList(1, lines.size()));
    }
    return trace;
  }

  /** Such as a list that looks like a tree, or a warning that only tells of caught exceptions. */
  boolean isNoFailure() {
    boolean hasFailureRow = !row("failure ").isEmpty();
    boolean isWarning = hasCaught && chain.stream().allMatch(link -> link.frames.isEmpty());
    return !hasFailureRow && (isProse || isWarning);
  }

  /** The rest of the first row that begins so, or nothing. */
  String row(String start) {
    for (String row : rows) {
      if (row.startsWith(start)) {
        return row.substring(start.length());
      }
    }
    return "";
  }

  private void read(List<Line> lines) {
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      int indent = line.indent();
      String label = TraceLines.label(line, indent);
      if (open != null && !open.frames.isEmpty() && line.has(indent, "at ")) {
        open.frames.add(line);
      } else if (label.equals(TraceLines.SUPPRESSED)
          || (!label.isEmpty() && indent >= suppressedIndent)) {
        open = null;
        inBlock = TraceLines.beginsBlock(line);
        inCaught = false;
        // Without indentation, nothing tells a suppressed exception's cause from the main one's.
        suppressedIndent = indent == 0 ? suppressedIndent : Math.min(suppressedIndent, indent);
      } else if (!label.isEmpty()) {
        Line heading = line.after(indent + label.length());
        // Gradle puts the class in the next line.
        add(
            heading.isBlank() && i + 1 < lines.size() ? lines.get(++i) : heading,
            label.equals(TraceLines.CAUSE));
      } else if (inBlock && line.has(indent, "at ")) {
        addRow(line.after(indent + 3).text());
      } else {
        addLine(line, indent);
      }
    }
  }

  private void add(Line line, boolean isCause) {
    String heading = line.after(line.indent()).text();
    Link link = new Link(typeOf(heading), heading);
    open = heading.startsWith("[CIRCULAR REFERENCE") ? null : link;
    if (open != null) {
      chain.add(isCause ? chain.size() : 0, link);
    }
    latest = open;
    suppressedIndent = Integer.MAX_VALUE;
    inBlock = false;
  }

  /** Nothing if it prints only its message. Logstash may put a hash before it. */
  private static String typeOf(String heading) {
    int start = heading.startsWith("<#") ? heading.indexOf(' ') + 1 : 0;
    int end = start;
    while (end < heading.length()
        && (heading.charAt(end) == '.' || Character.isJavaIdentifierPart(heading.charAt(end)))) {
      end++;
    }
    String word = heading.substring(start, end);
    return word.indexOf('.') < 0 && heading.startsWith(" ", end) ? "" : word;
  }

  private void addRow(String row) {
    // The entry's spans come after what was caught.
    inCaught = row.startsWith("caught ") || (inCaught && !row.startsWith("span"));
    hasCaught |= inCaught;
    if (!inCaught) {
      rows.add(row);
    }
  }

  private void addLine(Line line, int indent) {
    if (open == null) {
      // Reactor moves an exception's frames into a suppressed one.
      if (latest != null
          && (line.has(indent, "Original Stack Trace:") || line.has(indent, "Stack trace:"))) {
        open = latest;
        open.frames.clear();
      }
    } else if (Frames.beginsAt(line, indent) || TraceLines.commonFrames(line, indent) >= 0) {
      open.frames.add(line);
    } else if (open.frames.isEmpty()) {
      open.message.add(line);
    }
  }
}
