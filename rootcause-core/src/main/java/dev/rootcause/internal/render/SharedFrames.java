package dev.rootcause.internal.render;

import dev.rootcause.internal.stack.Frames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remembers the stacks of one tree from their outermost frame in, to find what they share. */
final class SharedFrames {
  private final Branch root = new Branch(List.of(), 0);

  /** A stack that left all earlier ones at depth {@code from}, and those that left it in turn. */
  private static final class Branch {
    final List<StackTraceElement> frames;
    final int from;
    final Map<List<?>, Branch> forks = new HashMap<>();

    Branch(List<StackTraceElement> frames, int from) {
      this.frames = frames;
      this.from = from;
    }
  }

  /** Adds a stack, and returns how many of its outermost frames an earlier one has. */
  int add(List<StackTraceElement> frames) {
    for (Branch branch = root; ; ) {
      int depth = branch.from;
      while (depth < frames.size()
          && depth < branch.frames.size()
          && Frames.same(outer(frames, depth), outer(branch.frames, depth))) {
        depth++;
      }
      if (depth == frames.size()) {
        return depth;
      }
      StackTraceElement frame = outer(frames, depth);
      List<?> fork =
          List.of(depth, frame.getClassName(), frame.getMethodName(), frame.getLineNumber());
      branch = branch.forks.putIfAbsent(fork, new Branch(frames, depth));
      if (branch == null) {
        return depth;
      }
    }
  }

  private static StackTraceElement outer(List<StackTraceElement> frames, int depth) {
    return frames.get(frames.size() - 1 - depth);
  }
}
