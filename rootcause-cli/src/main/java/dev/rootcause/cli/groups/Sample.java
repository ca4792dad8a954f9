package dev.rootcause.cli.groups;

import dev.rootcause.cli.entries.Facts;
import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.Place;
import dev.rootcause.cli.entries.SafeText;
import java.util.ArrayList;
import java.util.List;

/**
 * One entry of a failure, without its secrets.
 *
 * @param where its file and line
 * @param worth greater for an entry that says more
 */
public record Sample(
    String rootType,
    String rootCause,
    Place place,
    String where,
    String text,
    int worth,
    boolean isWhole) {
  static final int SHORT = 2_000;
  private static final int LONGEST_LINE = 300;
  private static final int FRAMES_OF_A_SHORT_ONE = 2;

  static Sample of(LogEntry entry, Failure failure) {
    List<String> frames = failure.place().frames().stream().map(SafeText::of).toList();
    return new Sample(
        cut(failure.rootType(), LONGEST_LINE),
        failure.safeRootCause(),
        new Place(frames, failure.place().organisation(), failure.place().wrapper()),
        entry.file() + ":" + entry.origin().line(),
        String.join("\n", SafeText.of(entry, line -> false)),
        worthOf(failure),
        true);
  }

  /** A count line has only a class, and a folded entry has no frames. Beyond that, values count. */
  static int worthOf(Failure failure) {
    if (failure.count().since() != null) {
      return -1;
    }
    int variables = failure.facts().count(Facts.Kind.VARIABLE);
    return Integer.highestOneBit(variables) + (failure.facts().isFolded() ? 0 : 1_000);
  }

  /** Frames go first, and then the middle, so that the root cause stays. */
  Sample shortened() {
    List<String> kept = new ArrayList<>();
    int frames = 0;
    for (String line : text.lines().toList()) {
      boolean isFrame = line.matches("\\s*at \\S+\\(.*");
      frames = isFrame ? frames + 1 : 0;
      if (frames <= FRAMES_OF_A_SHORT_ONE + 1) {
        kept.add(frames <= FRAMES_OF_A_SHORT_ONE ? cut(line, LONGEST_LINE) : "\t...");
      }
    }
    String rest = String.join("\n", kept);
    if (rest.length() > SHORT) {
      rest = cut(rest, SHORT / 4) + "\n..." + rest.substring(rest.length() - 3 * SHORT / 4);
    }
    String note = "\n(Shortened to make room for commoner failures. --show prints it whole.)";
    return new Sample(rootType, rootCause, place, where, rest + note, worth, false);
  }

  private static String cut(String text, int length) {
    return text.length() > length ? text.substring(0, length) + "..." : text;
  }
}
