package dev.rootcause.diagnostics;

import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.render.Style;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a {@link Profiler} saw, without the frames that a report would hide. */
public final class Profile {
  private final MergedStacks stacks;

  /**
   * One stack, and how often it was running.
   *
   * @param frames the visible frames, innermost first
   * @param count how many samples had them
   * @param share that count as a fraction of all samples
   */
  public record Stack(List<StackTraceElement> frames, long count, double share) {}

  Profile(MergedStacks stacks) {
    this.stacks = stacks;
  }

  /** How many samples were taken. */
  public long samples() {
    return stacks.total();
  }

  /** The most frequent stacks, at most {@code count} of them. */
  public List<Stack> top(int count) {
    return all().filter(stack -> !stack.frames().isEmpty()).limit(count).toList();
  }

  /** The fraction of samples that had no visible frame at all. */
  public double hiddenShare() {
    return all().filter(stack -> stack.frames().isEmpty()).mapToDouble(Stack::share).sum();
  }

  /** The ten most frequent stacks by their innermost frame, then all of them as a tree. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Stack stack : top(10)) {
      String frame = OutputDoor.escape(FrameDoor.format(stack.frames().get(0)));
      text.append(
          String.format(
              Locale.ROOT, " %5.1f%% %6d at %s\n", 100 * stack.share(), stack.count(), frame));
    }
    String title =
        String.format(
            Locale.ROOT,
            "%s, %.1f%% wholly in hidden frames",
            MergedStacks.count(samples(), "sample"),
            100 * hiddenShare());
    return text.append(stacks.render(title, Style.UNICODE, frames -> frames)).toString();
  }

  private Stream<Stack> all() {
    return stacks.byFrequency().stream()
        .map(
            tally ->
                new Stack(tally.getKey(), tally.getValue(), (double) tally.getValue() / samples()));
  }
}
