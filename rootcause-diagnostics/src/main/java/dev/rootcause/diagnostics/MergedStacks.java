package dev.rootcause.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.render.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stacks with counts, printed as one tree of call sites. Thread-safe. */
final class MergedStacks {
  private static final int MAX_DISTINCT = 10_000;
  private static final int MAX_NAMES = 5;

  /** Distinct stacks, innermost frame first, in the order first seen. */
  private final Map<List<StackTraceElement>, Tally> tallies = new LinkedHashMap<>();

  private long total;
  private long dropped;

  private static final class Tally {
    final List<StackTraceElement> frames;
    final List<String> names = new ArrayList<>();
    long count;

    Tally(List<StackTraceElement> frames) {
      this.frames = frames;
    }
  }

  private static final class Site {
    final Map<String, Site> callees = new LinkedHashMap<>();
    final List<String> names = new ArrayList<>();
    long count;
    long endsHere;
  }

  private record Glyphs(String bullet, String tee, String corner, String bar, String more) {}

  private record Pending(String label, Site site, String lead, String gutter, long impliedCount) {}

  /** The frames that the configured filter shows. */
  static List<StackTraceElement> visible(List<StackTraceElement> frames) {
    return frames.stream().filter(FrameDoor::shows).toList();
  }

  static String count(long n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  /** Counts a stack, and returns the one shared copy of it, or null if there is no room. */
  synchronized @Nullable List<StackTraceElement> add(
      List<StackTraceElement> frames, @Nullable String name) {
    total++;
    if (tallies.size() >= MAX_DISTINCT && !tallies.containsKey(frames)) {
      dropped++;
      return null;
    }
    Tally tally = tallies.computeIfAbsent(List.copyOf(frames), Tally::new);
    tally.count++;
    if (name != null && tally.names.size() < MAX_NAMES) {
      tally.names.add(name);
    }
    return tally.frames;
  }

  synchronized long total() {
    return total;
  }

  /** Each distinct stack and its count, most frequent first. */
  synchronized List<Map.Entry<List<StackTraceElement>, Long>> byFrequency() {
    return tallies.values().stream()
        .sorted(Comparator.comparingLong(tally -> -tally.count))
        .map(tally -> Map.entry(tally.frames, tally.count))
        .toList();
  }

  /**
   * Draws callers above their callees. A count prints where a branch has several stacks, and where
   * it drops.
   */
  synchronized String render(
      String title, Style style, UnaryOperator<List<StackTraceElement>> filter) {
    Glyphs glyphs =
        style.isAscii()
            ? new Glyphs("*", "+-", "`-", "|", "...")
            : new Glyphs("●", "├─", "╰─", "│", "…");
    Site root = new Site();
    long hidden = 0;
    for (Tally tally : tallies.values()) {
      List<StackTraceElement> shown = filter.apply(tally.frames);
      hidden += tally.frames.size() - shown.size();
      merge(root, shown, tally);
    }
    StringBuilder out = new StringBuilder();
    long budget = OutputDoor.outputBytes() - 256L;
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(new Pending(title, root, " " + glyphs.bullet() + " ", " ", root.count));
    while (!pending.isEmpty()) {
      String line = draw(pending.pop(), pending, glyphs);
      budget -= line.getBytes(UTF_8).length;
      if (budget < 0) {
        out.append(' ').append(glyphs.more()).append(" cut at the output limit\n");
        break;
      }
      out.append(line);
    }
    if (dropped > 0) {
      out.append(' ')
          .append(glyphs.more())
          .append(' ')
          .append(count(dropped, "more stack"))
          .append(" omitted\n");
    }
    if (hidden > 0) {
      out.append(' ').append(glyphs.more()).append(' ').append(count(hidden, "frame"));
      out.append(" hidden (ROOTCAUSE_BACKTRACE=full shows them)\n");
    }
    return out.substring(0, out.length() - 1);
  }

  private static void merge(Site root, List<StackTraceElement> frames, Tally tally) {
    Site site = root;
    site.count += tally.count;
    for (int i = frames.size() - 1; i >= 0; i--) {
      site =
          site.callees.computeIfAbsent(
              "at " + FrameDoor.format(frames.get(i)), label -> new Site());
      site.count += tally.count;
    }
    if (frames.isEmpty()) {
      site = root.callees.computeIfAbsent("no visible frame", label -> new Site());
      site.count += tally.count;
    }
    site.endsHere += tally.count;
    site.names.addAll(tally.names);
  }

  private static String draw(Pending next, Deque<Pending> pending, Glyphs glyphs) {
    Site site = next.site();
    StringBuilder text = new StringBuilder(next.label());
    if (site.count != next.impliedCount()) {
      text.append(" x").append(site.count);
    }
    if (!site.names.isEmpty()) {
      List<String> names = site.names.subList(0, Math.min(MAX_NAMES, site.names.size()));
      long others = site.endsHere - names.size();
      text.append(" [")
          .append(String.join(", ", names))
          .append(others > 0 ? " and " + others + " more]" : "]");
    }
    List<Map.Entry<String, Site>> callees = new ArrayList<>(site.callees.entrySet());
    boolean chain = callees.size() == 1 && next.gutter().length() > 1;
    for (int i = callees.size() - 1; i >= 0; i--) {
      boolean last = i == callees.size() - 1;
      String fork = (last ? glyphs.corner() : glyphs.tee()) + " ";
      String lead = next.gutter() + (chain ? "" : fork);
      String gutter = next.gutter() + (chain ? "" : last ? "   " : glyphs.bar() + "  ");
      pending.push(
          new Pending(
              callees.get(i).getKey(),
              callees.get(i).getValue(),
              lead,
              gutter,
              chain ? site.count : 1));
    }
    return next.lead() + OutputDoor.escape(text.toString()) + "\n";
  }
}
