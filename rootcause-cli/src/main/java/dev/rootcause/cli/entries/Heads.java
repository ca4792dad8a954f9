package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.Midnights;
import dev.rootcause.cli.time.Time;
import dev.rootcause.cli.time.TimeReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the first line of an entry from the later lines of a message. It begins with a time, or has
 * a time and a level. In a log without times, a level is enough.
 */
public final class Heads {
  private static final List<String> LEVELS =
      List.of(
          "INFO", "ERROR", "WARN", "WARNING", "DEBUG", "TRACE", "FATAL", "SEVERE", "FINE",
          "CONFIG");
  private static final List<String> KEYS_OF_TIMES = List.of("time=", "ts=", "timestamp=", "date=");
  private static final int SEARCHED = 120;

  private final TimeReader times;
  private final Midnights midnights;
  private @Nullable Time lastTime;
  private boolean lastHadOwnTime;

  Heads(Tally tally) {
    this.times = new TimeReader(tally::note);
    this.midnights = new Midnights(tally::note);
  }

  /** The origin, with the line's own time if it is a head. */
  Origin examine(Line line, Origin origin) {
    if (origin.isHead()) {
      return head(origin, origin.time(), false);
    }
    if (line.has(0, Headings.UNCAUGHT)) {
      // It is no part of the entry before it, but has no better time.
      return origin.at(Time.better(midnights.inOrder(origin.time()), lastTime), true);
    }
    if (line.indent() > 2 || Headings.isStackless(line, 0)) {
      return withTimeInOrder(origin);
    }
    TimeReader.Stamp stamp = times.find(line);
    if (stamp != null && (leads(line, stamp.start()) || hasLevel(line))) {
      return head(origin, Time.better(stamp.time(), origin.time()), true);
    }
    if (!lastHadOwnTime && line.at(0) != '\t' && hasLevel(line)) {
      return head(origin, origin.time(), false);
    }
    return withTimeInOrder(origin);
  }

  /** After a stack trace, no line is part of the log's message, or is known to be of its time. */
  void endMessage() {
    lastHadOwnTime = false;
    lastTime = null;
  }

  /** For an entry without a head, any time in its first line is better than none. */
  @Nullable Time anyTimeIn(Line line) {
    TimeReader.Stamp stamp = times.find(line);
    return stamp == null ? null : midnights.inOrder(stamp.time());
  }

  private Origin head(Origin origin, @Nullable Time time, boolean isOwn) {
    lastHadOwnTime = isOwn;
    lastTime = midnights.inOrder(time);
    return origin.at(lastTime, true);
  }

  private Origin withTimeInOrder(Origin origin) {
    return origin.time() == null ? origin : origin.at(midnights.inOrder(origin.time()), false);
  }

  private static boolean leads(Line line, int start) {
    if (start <= 2) {
      return start == 0 || !line.isLetterOrDigit(0);
    }
    return KEYS_OF_TIMES.stream().anyMatch(key -> line.has(0, key) && start <= key.length() + 1);
  }

  /** Whether a word such as {@code ERROR} is near the start. */
  public static boolean hasLevel(Line line) {
    for (int i = 0; i < Math.min(line.length(), SEARCHED); i++) {
      int c = line.at(i);
      if (c >= 'C' && c <= 'W' && !line.isLetter(i - 1) && isLevel(line, i)) {
        return true;
      }
      if (c == '=' && line.has(i - 5, "level")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLevel(Line line, int index) {
    for (String level : LEVELS) {
      if (line.has(index, level) && !line.isLetter(index + level.length())) {
        return true;
      }
    }
    return false;
  }
}
