package dev.rootcause.cli.entries;

import dev.rootcause.cli.time.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was read, what could not be, and what had to be guessed. */
public final class Tally {
  private static final int MAX_PLACES = 5;

  /** Something that is left out. */
  public enum Gap {
    UNREADABLE_ENTRY,
    UNREAD_FRAME,
    SKIPPED_LINE,
    SHORTENED_LINE,
    THREAD_DUMP_FRAME,
    FAILURE_OF_UNKNOWN_KIND,
    FAILURE_ONLY_COUNTED
  }

  /** A log, and how many of its lines were read. */
  public record File(String name, long lines) {}

  private final List<File> files = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Span period = new Span();
  private final Map<Gap, Long> counts = new EnumMap<>(Gap.class);
  private final Map<Gap, List<String>> places = new EnumMap<>(Gap.class);
  private final Map<String, String> notes = new LinkedHashMap<>();

  void add(Gap gap, long count, String file, long line) {
    if (count > 0) {
      counts.merge(gap, count, Long::sum);
      List<String> first = places.computeIfAbsent(gap, any -> new ArrayList<>());
      if (first.size() < MAX_PLACES && !first.contains(file + ":" + line)) {
        first.add(file + ":" + line);
      }
    }
  }

  public long count(Gap gap) {
    return counts.getOrDefault(gap, 0L);
  }

  /** The first few, each as a file and a line. */
  public List<String> places(Gap gap) {
    return places.getOrDefault(gap, List.of());
  }

  /** Only the first sentence on a topic stays. */
  public void note(String topic, String sentence) {
    notes.putIfAbsent(topic, sentence);
  }

  public List<String> notes() {
    return List.copyOf(notes.values());
  }

  public void addFile(String name, long lines) {
    files.add(new File(name, lines));
  }

  public List<File> files() {
    return files;
  }

  public long lines() {
    return files.stream().mapToLong(File::lines).sum();
  }

  public void addError(String sentence) {
    errors.add(sentence);
    warn(sentence);
  }

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Why files were not read, or not to their end. */
  public List<String> errors() {
    return errors;
  }

  /** That of all entries, with an exception or without. */
  public Span period() {
    return period;
  }
}
