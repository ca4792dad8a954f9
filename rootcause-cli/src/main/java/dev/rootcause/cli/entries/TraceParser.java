package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import dev.rootcause.internal.door.FrameDoor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one entry: a stack trace, with our block or without, or our tree. */
final class TraceParser {
  private static final int MAX_KNOWN = 4_096;
  private static final Pattern FRAME =
      Pattern.compile(
          "at (?:[^/ (]*/){0,2}?([^/ (]+(?:/0x\\w+)?)\\.([^.(/]+)\\(([^):]*)(?::(\\d{1,9}))?\\)");
  private static final Pattern COMMON = Pattern.compile("\\.\\.\\. (\\d{1,6}) (more|common)");
  private static final Pattern TYPE =
      Pattern.compile("(?:<#\\w+> )?([\\p{L}_$][\\p{L}\\p{N}_$.]*)(?::|$| \\()");
  private static final Pattern FINGERPRINT = Pattern.compile("fingerprint=(\\p{XDigit}{16}) ");

  /** By a hash of the classes and the lines of the frames. */
  private final Map<Long, String> fingerprints = new HashMap<>();

  private final CRC32C checksum = new CRC32C();

  /** An exception of the chain, and the lines from one up to another that have its frames. */
  static final class Link {
    final String type;
    final String heading;
    final int from;
    int to;

    Link(String type, String heading, int from) {
      this.type = type;
      this.heading = heading;
      this.from = from;
      this.to = from;
    }
  }

  /** Null if the entry lacks its start, or lacks its end and has no fingerprint. */
  @Nullable LogEntry parse(
      EntryLines lines, int count, boolean whole, @Nullable String message, @Nullable Time time) {
    List<Link> chain = new ArrayList<>();
    Facts facts = new Facts();
    int last = lines.get(count - 1).at(lines.get(count - 1).length() - 1);
    boolean isCut =
        lines.overflowed()
            || (!whole
                && ")]}".indexOf(last) < 0
                && !COMMON.matcher(lines.get(count - 1).text()).find());
    int usable = isCut ? count - 1 : count;
    String printed =
        Trees.begins(lines.get(0))
            ? Trees.read(lines, usable, chain, facts)
            : read(lines, usable, chain, facts);
    if (chain.isEmpty() || (isCut && printed == null)) {
      return null;
    }
    return new LogEntry(
        printed != null ? printed : fingerprint(lines, chain),
        time,
        facts,
        () ->
            new LogEntry.Details(
                chain.get(chain.size() - 1).heading,
                applicationsFrame(framesOf(lines, chain)),
                (message == null ? "" : message + "\n") + lines.text(count)));
  }

  /** Returns the fingerprint that the block has, or null. */
  private static @Nullable String read(EntryLines lines, int count, List<Link> chain, Facts facts) {
    String fingerprint = null;
    Link open = null;
    boolean inBlock = false;
    for (int i = 0; i < count; i++) {
      Line line = lines.get(i);
      int indent = line.indent();
      boolean wraps = line.has(0, "Wrapped by: ");
      if (i == 0 || wraps || line.has(0, "Caused by: ")) {
        String heading = line.after(i == 0 ? 0 : wraps ? 12 : 11).text();
        Matcher type = TYPE.matcher(heading);
        open =
            type.lookingAt() && !heading.startsWith("Suppressed: ")
                ? new Link(type.group(1), heading, i + 1)
                : null;
        if (open != null) {
          chain.add(wraps ? 0 : chain.size(), open);
        } else if (i == 0) {
          return null;
        }
        inBlock = false;
      } else if (line.has(indent, "Suppressed: ") || line.has(indent, "Caused by: ")) {
        open = null;
        inBlock = line.text(200).contains("ReportDetails: context of this failure");
      } else if (inBlock && line.has(indent, "at ")) {
        String row = line.after(indent + 3).text();
        fingerprint =
            fingerprint == null && row.startsWith("failure ") ? fingerprintIn(row) : fingerprint;
        facts.addRow(row);
      } else if (open != null) {
        open.to = i + 1;
      }
    }
    return fingerprint;
  }

  static @Nullable String fingerprintIn(String row) {
    Matcher found = FINGERPRINT.matcher(row);
    return found.find() ? found.group(1) : null;
  }

  private String fingerprint(EntryLines lines, List<Link> chain) {
    long hash = 0;
    for (Link link : chain) {
      hash = hash * 0x9e3779b97f4a7c15L + link.type.hashCode();
      for (int i = link.from; i < link.to; i++) {
        Line line = lines.get(i);
        // A message's further lines are seldom indented, and would only spoil the cache.
        if (line.indent() > 0 || line.has(0, "at ") || line.has(0, "... ")) {
          checksum.reset();
          checksum.update(line.bytes(), line.from(), line.length());
          hash = hash * 0x9e3779b97f4a7c15L + checksum.getValue();
        }
      }
    }
    if (fingerprints.size() >= MAX_KNOWN) {
      fingerprints.clear();
    }
    return fingerprints.computeIfAbsent(
        hash,
        any ->
            FrameDoor.fingerprint(
                chain.stream().map(link -> link.type).toList(), framesOf(lines, chain)));
  }

  /** With those that the logger has left out because the exception above has them too. */
  private static List<List<StackTraceElement>> framesOf(EntryLines lines, List<Link> chain) {
    List<List<StackTraceElement>> all = new ArrayList<>();
    List<StackTraceElement> above = List.of();
    for (Link link : chain) {
      List<StackTraceElement> frames = new ArrayList<>();
      for (int i = link.from; i < link.to; i++) {
        StackTraceElement frame = frameOf(lines.get(i));
        Matcher common = COMMON.matcher(lines.get(i).text(80).strip());
        if (frame != null) {
          frames.add(frame);
        } else if (common.lookingAt()) {
          frames.addAll(
              above.subList(
                  Math.max(0, above.size() - Integer.parseInt(common.group(1))), above.size()));
        }
      }
      all.add(frames);
      above = frames;
    }
    return all;
  }

  static @Nullable StackTraceElement frameOf(Line line) {
    Matcher frame = FRAME.matcher(Trees.bare(line.text(2_000)));
    return frame.lookingAt()
        ? new StackTraceElement(
            frame.group(1),
            frame.group(2),
            frame.group(3),
            frame.group(4) == null ? -1 : Integer.parseInt(frame.group(4)))
        : null;
  }

  /**
   * A log does not say whose code is whose. The outermost frame that is no framework's names the
   * organisation.
   */
  private static String applicationsFrame(List<List<StackTraceElement>> chain) {
    for (int i = chain.size() - 1; i >= 0; i--) {
      List<StackTraceElement> shown = chain.get(i).stream().filter(FrameDoor::shows).toList();
      for (StackTraceElement frame : shown) {
        if (FrameDoor.organisationOf(frame)
            .equals(FrameDoor.organisationOf(shown.get(shown.size() - 1)))) {
          return frame.toString();
        }
      }
    }
    return "";
  }
}
