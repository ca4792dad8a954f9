package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;

/** The lines of a stack trace that are neither frames nor messages. */
final class TraceLines {
  static final String CAUSE = "Caused by:";
  static final String SUPPRESSED = "Suppressed:";

  /** The last two are of loggers that print the root cause first. */
  private static final List<String> LABELS = List.of(CAUSE, SUPPRESSED, "Wrapped by:", "Causing:");

  private TraceLines() {}

  /** What announces another exception in this line, or nothing. */
  static String label(Line line, int indent) {
    int first = line.at(indent);
    if (first == 'C' || first == 'S' || first == 'W') {
      for (String label : LABELS) {
        if (line.has(indent, label)) {
          return label;
        }
      }
    }
    return "";
  }

  /** After a label, a class alone has no message. A label alone has its class in the next line. */
  static boolean mayGoOn(Line line, int afterLabel) {
    return line.length() <= afterLabel + 1
        || line.indexOf(' ', afterLabel + 1) > 0
        || line.last() == ':'
        || line.last() == '{';
  }

  /** Whether it goes on with a trace. Some logs lose all indentation, also that of our block. */
  static boolean follows(Line before, Line line, int indent) {
    return (line.has(indent, "at ") && (indent > 0 || before.indent() == 0))
        || line.has(indent, "...")
        || line.has(indent, "[CIRCULAR REFERENCE");
  }

  static boolean isIndentedAt(Line line) {
    return line.isSpace(0) && line.has(line.indent(), "at ");
  }

  /** Such as Spark's "Driver stacktrace:", or a lock in a thread dump. */
  static boolean mayStandBetweenFrames(Line line) {
    return line.isBlank() || line.isSpace(0) || line.has(0, "- ") || line.last() == ':';
  }

  static boolean beginsBlock(Line line) {
    return line.text(200).contains("ReportDetails: context of this failure");
  }

  /** Whether a line that lacks its line break still has its end. */
  static boolean isWhole(Line line) {
    return ")]}".indexOf(line.last()) >= 0 || commonFrames(line, line.indent()) >= 0;
  }

  /** How many frames a line such as {@code ... 2 more} stands for, or else -1. */
  static int commonFrames(Line line, int indent) {
    int digits = indent + "... ".length();
    int end = line.afterDigits(digits);
    boolean isCount = line.has(indent, "... ") && end > digits && end - digits <= 6;
    return isCount && (line.has(end, " more") || line.has(end, " common"))
        ? Integer.parseInt(line.first(end).after(digits).text())
        : -1;
  }
}
