package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Heads;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.TimeReader;
import org.jspecify.annotations.Nullable;

/**
 * The prefixes that can be told from one line, even in a log without a single frame: a container's
 * name, and then a collector's time with the stream or the process. Either may be missing.
 */
final class KnownPrefixes {
  private final TimeReader times;

  KnownPrefixes(TimeReader times) {
    this.times = times;
  }

  @Nullable Prefix of(Line line) {
    if (line.isSpace(0)) {
      return null;
    }
    int container = afterContainer(line);
    if (container == 0) {
      return timed(line);
    }
    String name = line.text(line.indexOf(' ', 0));
    int length = container + 1;
    Prefix rest = timed(line.after(length));
    return rest == null
        ? new Prefix(length, name, null, false)
        : new Prefix(
            length + rest.length(), (name + " " + rest.name()).strip(), rest.time(), rest.isPart());
  }

  /** The index after {@code [pod/shop-1/app]} or {@code shop-1 |}, or else 0. */
  private static int afterContainer(Line line) {
    if (line.has(0, "[pod/")) {
      return line.first(400).indexOf("] ", 0) + 1;
    }
    if (line.at(0) < 'a' || line.at(0) > 'z') {
      return 0;
    }
    int end = 1;
    while (line.isLetterOrDigit(end) || "-_.".indexOf(line.at(end)) >= 0) {
      end++;
    }
    int bar = end + line.after(end).indent();
    boolean isBar =
        line.at(end) == ' '
            && line.at(bar) == '|'
            && (line.at(bar + 1) == ' ' || bar + 1 == line.length());
    return isBar ? bar + 1 : 0;
  }

  private @Nullable Prefix timed(Line line) {
    int blank = line.at(10) == 'T' ? line.first(40).indexOf(' ', 19) : -1;
    if (blank > 0 && (line.has(blank, " stdout ") || line.has(blank, " stderr "))) {
      int tag = blank + " stdout ".length();
      boolean isTag =
          (line.at(tag) == 'F' || line.at(tag) == 'P') && !line.isLetterOrDigit(tag + 1);
      return isTag
          ? prefix(line, tag + 1, line.after(blank + 1).text(6), line.at(tag) == 'P')
          : null;
    }
    // Docker and kubectl write nine digits for the second, which a logger hardly does.
    if (line.at(10) == 'T' && line.at(19) == '.' && line.afterDigits(20) == 29) {
      return prefix(line, blank > 0 ? blank : line.length(), "", false);
    }
    return syslog(line);
  }

  /** A time, a host, and a program with its process id, as in {@code box java[812]:}. */
  private @Nullable Prefix syslog(Line line) {
    Line start = line.first(160);
    int close = start.indexOf(']', 0);
    int open = close - 1;
    while (start.isDigit(open)) {
      open--;
    }
    if (open == close - 1 || start.at(open) != '[' || start.at(close + 1) != ':') {
      return null;
    }
    TimeReader.Stamp stamp = times.find(start);
    if (stamp == null || stamp.start() > 0 || stamp.end() >= open) {
      return null;
    }
    Line name = start.first(close + 1).after(stamp.end() + 1);
    int blank = name.indexOf(' ', 0);
    boolean isTwoWords = blank > 0 && name.indexOf(' ', blank + 1) < 0;
    return isTwoWords && !Heads.hasLevel(name)
        ? new Prefix(close + 3, name.text(), stamp.time(), false)
        : null;
  }

  private @Nullable Prefix prefix(Line line, int end, String name, boolean isPart) {
    TimeReader.Stamp stamp = times.find(line);
    return stamp == null || stamp.start() > 0
        ? null
        : new Prefix(end + 1, name, stamp.time(), isPart);
  }
}
