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
