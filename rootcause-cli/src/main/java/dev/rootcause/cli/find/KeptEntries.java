package dev.rootcause.cli.find;

import dev.rootcause.cli.entries.Failure;
import dev.rootcause.cli.entries.LogEntry;
import dev.rootcause.cli.entries.SafeText;
import dev.rootcause.cli.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whole entries without their secrets, within a share of the heap. Each line is kept only once. */
public final class KeptEntries {
  public static final int MAX_ENTRIES = 50_000;
  private static final long MAX_BYTES = 32 << 20;
  private static final int BYTES_OF_AN_OBJECT = 100;

  /**
   * An entry, with the numbers of its {@link #lines}.
   *
   * @param fingerprint nothing if it is no failure, and likewise its root cause
   * @param logged null unless it is from a failure file
   * @param matches false if it is only of the same trace as one that was wanted
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entry(
      String file,
      long line,
      @Nullable Time time,
      String source,
      String traceId,
      String fingerprint,
      String rootCause,
      @Nullable Boolean logged,
      boolean matches,
      int[] text) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private long bytes;
  private long omitted;

  boolean isFull() {
    return entries.size() >= MAX_ENTRIES || bytes >= MAX_BYTES;
  }

  void add(LogEntry entry, boolean matches) {
    if (isFull()) {
      omitted++;
      return;
    }
    int[] text =
        SafeText.of(entry, numbers::containsKey).stream().mapToInt(this::numberOf).toArray();
    bytes += 3L * BYTES_OF_AN_OBJECT + 4L * text.length;
    Failure failure = entry.failure();
    entries.add(
        new Entry(
            entry.file(),
            entry.origin().line(),
            entry.origin().time(),
            kept(SafeText.of(entry.origin().source())),
            SafeText.of(TraceIds.of(entry)),
            failure == null ? "" : failure.fingerprint(),
            failure == null ? "" : kept(failure.safeRootCause()),
            failure == null ? null : failure.count().logged(),
            matches,
            text));
  }

  private String kept(String text) {
    return lines.get(numberOf(text));
  }

  private int numberOf(String line) {
    Integer number = numbers.putIfAbsent(line, lines.size());
    if (number != null) {
      return number;
    }
    lines.add(line);
    boolean isCompact = line.chars().allMatch(c -> c < 256);
    bytes += BYTES_OF_AN_OBJECT + line.length() * (isCompact ? 1L : 2L);
    return lines.size() - 1;
  }

  /** By time if all have a date, so that the logs of several services read as one. */
  public List<Entry> inOrder(List<String> files) {
    Map<String, Integer> places = new HashMap<>();
    files.forEach(file -> places.putIfAbsent(file, places.size()));
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(
        Comparator.comparing((Entry entry) -> places.getOrDefault(entry.file, 0))
            .thenComparingLong(Entry::line));
    if (sorted.stream()
        .allMatch(entry -> entry.time != null && entry.time.kind() == Time.Kind.DATED)) {
      sorted.sort(Comparator.comparingLong(entry -> entry.time == null ? 0 : entry.time.millis()));
    }
    return sorted;
  }

  public List<String> lines() {
    return lines;
  }

  public List<String> textOf(Entry entry) {
    return Arrays.stream(entry.text).mapToObj(lines::get).toList();
  }

  public int size() {
    return entries.size();
  }

  /** How many more there was no room for. */
  public long omitted() {
    return omitted;
  }
}
