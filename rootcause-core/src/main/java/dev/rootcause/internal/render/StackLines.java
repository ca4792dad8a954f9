package dev.rootcause.internal.render;

import dev.rootcause.Backtrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.render.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Folds a stack into the lines that print. */
public final class StackLines {
  static final String TITLE = "Stack trace";
  static final String LOST =
      "no stack trace: the JVM drops it in hot code, unless started with -XX:-OmitStackTraceInFastThrow";

  private static final String INDENT = "    ";

  /** For a block, the lines that stand in for a missing stack. */
  static List<String> passed(Node node) {
    List<String> lines = new ArrayList<>();
    node.passedFrames.forEach(frame -> lines.add(Text.escape("passed " + Frames.format(frame))));
    return lines;
  }

  /** The longest cycle, in lines, that counts as recursion. */
  private static final int MAX_CYCLE = 16;

  private static final int MIN_REPEATS = 3;

  /** From this many frames in a row, a library prints only its first. */
  private static final int LONG_RUN = 4;

  private final Config config;
  private final boolean full;
  private final StringBuilder scratch = new StringBuilder(128);
  private final Limits limits;
  private final String more;
  private final @Nullable SourceLines sources;

  /** A frame that prints, or if null, a run of {@code count} hidden ones. */
  private record Step(@Nullable StackTraceElement frame, int count, List<String> values) {
    int hash() {
      return frame == null ? -count : frame.getLineNumber();
    }

    boolean matches(Step other) {
      return frame == null
          ? other.frame == null && count == other.count
          : other.frame != null
              && Frames.same(frame, other.frame)
              && values.isEmpty()
              && other.values.isEmpty();
    }
  }

  /**
   * A line, and the source and values under it. A short row may go on the end of the frame before
   * it.
   */
  private record Row(Item.Line line, List<Item.Line> beneath, boolean isShort) {}

  StackLines(Style style, Limits limits, Config config) {
    this.config = config;
    this.full = config.has(Backtrace.FULL);
    this.limits = limits;
    this.more = Glyphs.of(style).more() + " ";
    boolean source = config.has(Backtrace.SOURCE) && style.showsValues();
    this.sources = source ? new SourceLines(config.sourceRoots()) : null;
  }

  /** A stack by itself, one frame to a line. */
  public static String plain(List<StackTraceElement> frames, Config config) {
    return new StackLines(Style.ASCII, config.limits(), config)
        .of(frames).stream().map(Item.Line::plain).collect(Collectors.joining("\n"));
  }

  boolean showsSource() {
    return sources != null;
  }

  /** Whether a frame would print from this range of the stack. */
  boolean showsAny(List<StackTraceElement> frames, int from, int to) {
    int end = full ? to : Math.min(to, FrameFilter.insideRoot(frames));
    for (int i = from; i < end; i++) {
      if (full || config.frameFilter().shows(frames.get(i))) {
        return true;
      }
    }
    return false;
  }

  String at(StackTraceElement frame) {
    scratch.setLength(0);
    return Text.escape(Text.cut(Frames.format(frame, scratch.append("at ")), limits.nameLength()));
  }

  List<Item.Line> of(List<StackTraceElement> frames) {
    return of(frames, 0, Collections.emptyNavigableMap());
  }

  /** A frame by itself, for an item whose further lines are indented a little already. */
  Item location(StackTraceElement frame, List<String> values) {
    Row row = row(new Step(frame, 1, values));
    return new Item(
        row.line(),
        row.beneath().stream()
            .map(line -> new Item.Line(line.ink(), line.text().substring(2)))
            .toList(),
        false);
  }

  /** The lines of values, as they stand beneath a frame. */
  static List<Item.Line> indented(List<String> values) {
    return values.stream().map(text -> new Item.Line(Ink.VALUES, INDENT + text)).toList();
  }

  /**
   * @param shared how many of the outermost frames print elsewhere
   * @param values by the index of their frame, which then prints whatever else is true of it
   */
  List<Item.Line> of(
      List<StackTraceElement> frames, int shared, NavigableMap<Integer, List<String>> values) {
    int least = values.isEmpty() ? Math.min(1, frames.size()) : values.lastKey() + 1;
    int own = Math.max(least, frames.size() - shared);
    if (!showsAny(frames, own, frames.size())) {
      own = frames.size();
    }
    List<Row> rows = rows(steps(frames, own, values));
    if (own < frames.size()) {
      rows.add(remark(Text.count(frames.size() - own, "frame") + " shared with another stack"));
    }
    if (config.has(Backtrace.REVERSE)) {
      Collections.reverse(rows);
    }
    List<Item.Line> lines = new ArrayList<>(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Item.Line line = row.line();
      if (line.ink() == Ink.PLAIN && i + 1 < rows.size() && rows.get(i + 1).isShort()) {
        line = new Item.Line(Ink.PLAIN, line.text(), " " + rows.get(++i).line().text());
      }
      lines.add(line);
      lines.addAll(row.beneath());
    }
    return lines;
  }

  private List<Step> steps(
      List<StackTraceElement> frames, int own, Map<Integer, List<String>> values) {
    int root = full ? own : FrameFilter.insideRoot(frames);
    List<Step> steps = new ArrayList<>(own);
    int hidden = 0;
    // Our own lambda helpers would put a line between every two of the user's: they count at the
    // end.
    int helpers = 0;
    int foldedUntil = 0;
    for (int i = 0; i < own; i++) {
      StackTraceElement frame = frames.get(i);
      List<String> beneath = values.isEmpty() ? List.of() : values.getOrDefault(i, List.of());
      // The frame that threw prints whoever owns it.
      if (i == 0
          || full
          || !beneath.isEmpty()
          || (i < root && i >= foldedUntil && config.frameFilter().shows(frame))) {
        foldedUntil = full ? 0 : endOfLongRun(frames, i, own);
        if (hidden > 0) {
          steps.add(new Step(null, hidden, List.of()));
          hidden = 0;
        }
        steps.add(new Step(frame, 1, beneath));
      } else if (FrameFilter.isOurs(frame)) {
        helpers++;
      } else {
        hidden++;
      }
    }
    if (hidden + helpers > 0) {
      steps.add(new Step(null, hidden + helpers, List.of()));
    }
    return steps;
  }

  /** Where the library of this frame gives way to another or to the application; 0 if too soon. */
  private int endOfLongRun(List<StackTraceElement> frames, int start, int limit) {
    FrameFilter filter = config.frameFilter();
    String library = filter.libraryOf(frames.get(start));
    int length = 0;
    int end = start;
    for (; library != null && end < limit; end++) {
      if (library.equals(filter.libraryOf(frames.get(end)))) {
        length++;
      } else if (filter.shows(frames.get(end))) {
        break;
      }
    }
    return length >= LONG_RUN ? end : 0;
  }

  private List<Row> rows(List<Step> steps) {
    List<Row> rows = new ArrayList<>(steps.size() + 1);

    int lastHidden = -1;
    int[] cycles = full ? new int[steps.size()] : likelyCycles(steps);
    for (int i = 0; i < steps.size(); ) {
      if (rows.size() >= limits.lines() || rows.size() > limits.outputBytes()) {
        rows.add(remark(Text.count(frameCount(steps, i, steps.size()), "more frame") + " omitted"));
        break;
      }
      int cycle = cycleAt(steps, i, cycles[i]);
      int length = Math.max(1, cycle);
      for (int j = i; j < i + length; j++) {
        lastHidden = steps.get(j).frame() == null ? rows.size() : lastHidden;
        rows.add(row(steps.get(j)));
      }
      int repeats = cycle == 0 ? 1 : repeats(steps, i, cycle);
      if (repeats > 1) {
        String each = Text.count(frameCount(steps, i, i + cycle), "frame");
        rows.add(remark(each + " repeated " + Text.count(repeats - 1, "more time")));
      }
      i += length * repeats;
    }
    if (lastHidden >= 0) {
      String text = rows.get(lastHidden).line().text() + " (ROOTCAUSE_BACKTRACE=full shows them)";
      rows.set(lastHidden, new Row(new Item.Line(Ink.FAINT, text), List.of(), false));
    }
    return rows;
  }

  private Row row(Step step) {
    StackTraceElement frame = step.frame();
    if (frame == null) {
      return new Row(remark(Text.count(step.count(), "frame") + " hidden").line(), List.of(), true);
    }
    String source = sources == null ? null : sources.lineOf(frame);
    List<Item.Line> beneath = new ArrayList<>();
    if (source != null) {
      beneath.add(new Item.Line(Ink.SOURCE, INDENT + source));
    }
    if (!step.values().isEmpty()) {
      beneath.addAll(indented(step.values()));
    }
    return new Row(new Item.Line(Ink.PLAIN, at(frame)), beneath, false);
  }

  private Row remark(String text) {
    return new Row(new Item.Line(Ink.FAINT, more + text), List.of(), false);
  }

  private static int frameCount(List<Step> steps, int from, int to) {
    return steps.subList(from, to).stream().mapToInt(Step::count).sum();
  }

  /** For each start, a bit for each length at which the hashes repeat often enough. */
  private static int[] likelyCycles(List<Step> steps) {
    int[] hashes = new int[steps.size()];
    Arrays.setAll(hashes, i -> steps.get(i).hash());
    int[] lengths = new int[hashes.length];
    for (int length = 1; length <= MAX_CYCLE; length++) {
      int matching = 0;
      for (int i = hashes.length - length - 1; i >= 0; i--) {
        matching = hashes[i] == hashes[i + length] ? matching + 1 : 0;
        if (matching >= (MIN_REPEATS - 1) * length) {
          lengths[i] |= 1 << length;
        }
      }
    }
    return lengths;
  }

  /** The length of the shortest of the likely cycles that does start here, or 0. */
  private static int cycleAt(List<Step> steps, int start, int likely) {
    for (int left = likely; left != 0; left &= left - 1) {
      int length = Integer.numberOfTrailingZeros(left);
      if (repeats(steps, start, length) >= MIN_REPEATS) {
        return length;
      }
    }
    return 0;
  }

  private static int repeats(List<Step> steps, int start, int length) {
    int end = start + length;
    while (end < steps.size() && steps.get(end).matches(steps.get(end - length))) {
      end++;
    }
    return (end - start) / length;
  }
}
