package dev.rootcause.cli.entries;

import dev.rootcause.cli.entries.Trace.Link;
import dev.rootcause.cli.input.Line;
import dev.rootcause.internal.door.FrameDoor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Works out the fingerprint, the root cause and the application's frames of a trace. */
final class Failures {
  private static final int MAX_KNOWN = 2_048;
  private static final long MIX = 0x9e3779b97f4a7c15L;
  private static final String FINGERPRINT = "fingerprint=";
  private static final int DIGITS = 16;

  private record Stack(String fingerprint, Place place) {}

  private final Application application;

  /** By a hash of the classes and the lines of the frames, so that a repeat is not parsed again. */
  private final Map<Long, Stack> known = new HashMap<>();

  private final CRC32C checksum = new CRC32C();

  Failures(Application application) {
    this.application = application;
  }

  /** Null if the trace lacks its start, or lacks its end and has no fingerprint. */
  @Nullable Failure of(Trace trace, Origin origin, Failure.Count count) {
    String printed = printedFingerprint(trace, origin.fields());
    if (trace.chain.isEmpty() || (trace.isCut && printed == null)) {
      return null;
    }
    if (known.size() >= MAX_KNOWN) {
      known.clear();
    }
    Stack stack = known.computeIfAbsent(hash(trace.chain), any -> parse(trace.chain));
    Link root = trace.chain.get(trace.chain.size() - 1);
    String passed = trace.row("passed ");
    Place place =
        passed.isEmpty() ? stack.place : new Place(List.of(passed), "", stack.place.wrapper());
    String fingerprint = printed == null ? stack.fingerprint : printed;
    if (printed == null && trace.chain.stream().allMatch(link -> link.frames().isEmpty())) {
      fingerprint = Stackless.fingerprint(fingerprint, root, trace.logLine, origin.fields());
    }
    return new Failure(
        fingerprint,
        root.type(),
        rootCause(root),
        Long.hashCode(hash(root.heading().hashCode(), root.message())),
        place,
        Facts.of(trace.rows, origin.fields(), place, application),
        count);
  }

  private static @Nullable String printedFingerprint(Trace trace, Map<String, String> fields) {
    String field =
        fields.getOrDefault("rootcause.fingerprint", fields.get("_rootcause.fingerprint"));
    String row = field == null ? trace.row("failure ") : FINGERPRINT + field;
    int end = FINGERPRINT.length() + DIGITS;
    boolean isWhole =
        row.startsWith(FINGERPRINT) && (row.length() == end || row.startsWith(" ", end));
    for (int i = FINGERPRINT.length(); isWhole && i < end; i++) {
      isWhole = HexFormat.isHexDigit(row.charAt(i));
    }
    return isWhole ? row.substring(FINGERPRINT.length(), end) : null;
  }

  /** An assertion's message may begin in the next line. */
  private static String rootCause(Link root) {
    String heading = root.heading();
    if (root.message().isEmpty() || !heading.strip().equals(root.type() + ":")) {
      return heading;
    }
    StringBuilder joined = new StringBuilder(heading.strip());
    root.message().stream()
        .filter(line -> !line.isBlank())
        .limit(10)
        .forEach(line -> joined.append(' ').append(line.text().strip()));
    return joined.toString();
  }

  private long hash(List<Link> chain) {
    long hash = 0;
    for (Link link : chain) {
      hash = hash(hash * MIX + link.type().hashCode(), link.frames());
    }
    return hash;
  }

  private long hash(long start, List<Line> lines) {
    long hash = start;
    for (Line line : lines) {
      if (!line.isBlank()) {
        checksum.reset();
        checksum.update(line.bytes(), line.from(), line.length());
        hash = hash * MIX + checksum.getValue();
      }
    }
    return hash;
  }

  /** Adds the frames that the logger has left out because the exception above has them too. */
  private Stack parse(List<Link> chain) {
    List<List<StackTraceElement>> all = new ArrayList<>();
    List<StackTraceElement> deployed = new ArrayList<>();
    List<StackTraceElement> above = List.of();
    for (Link link : chain) {
      List<StackTraceElement> frames = new ArrayList<>();
      for (Line line : link.frames()) {
        int common = TraceLines.commonFrames(line, line.indent());
        String text = line.after(line.indent() + "at ".length()).text(1_000);
        StackTraceElement frame = common < 0 ? Frames.parse(text) : null;
        if (frame != null) {
          frames.add(frame);
          if (Application.isDeployed(text)) {
            deployed.add(frame);
          }
        } else if (common > 0) {
          frames.addAll(above.subList(Math.max(0, above.size() - common), above.size()));
        }
      }
      all.add(frames);
      above = frames;
    }
    List<String> types = chain.stream().map(Link::type).toList();
    String wrapper = types.size() > 1 ? types.get(0) : "";
    return new Stack(FrameDoor.fingerprint(types, all), application.place(all, deployed, wrapper));
  }
}
