package dev.rootcause.agent.internal.live;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The innermost frames of an exception's stack, as they were when it was made. */
public final class NotedStack {
  /** What the JVM allocates to show us one frame. */
  private static final int BYTES_TO_WALK = 256;

  /** Frame by frame, these are those of its stack trace. */
  final List<Frame> frames;

  /** The index of the first woven frame, or of the servlet's; or else the depth of the stack. */
  final int end;

  /** Tells whether the exception has been given another stack since. */
  final int stackHash;

  /**
   * One frame.
   *
   * @param offset its bytecode index
   * @param size how many slots it has
   * @param slots null if it is not to print
   */
  record Frame(int offset, int size, @Nullable Slots slots) {}

  NotedStack(List<Frame> frames, int end, int stackHash) {
    this.frames = frames;
    this.end = end;
    this.stackHash = stackHash;
  }

  /** The same with its objects held, so that none is collected while they are copied. */
  public NotedStack held() {
    List<Frame> held = new ArrayList<>(frames.size());
    for (Frame each : frames) {
      held.add(each.slots == null ? each : new Frame(each.offset, each.size, each.slots.held()));
    }
    return new NotedStack(held, end, stackHash);
  }

  /** An estimate of what it took to note them. */
  public int bytes() {
    int bytes = 0;
    for (Frame each : frames) {
      bytes += BYTES_TO_WALK + (each.slots == null ? 0 : each.slots.bytes());
    }
    return bytes;
  }
}
