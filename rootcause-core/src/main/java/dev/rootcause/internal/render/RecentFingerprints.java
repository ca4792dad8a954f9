package dev.rootcause.internal.render;

import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.tree.Node;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The latest fingerprints, by the names that they were made of. Every entry needs one, and failures
 * repeat. The JVM interns the names in a frame, so comparing them is nearly free.
 */
public final class RecentFingerprints {
  private static final int SLOTS = 256;
  private static final int HASHED_FRAMES = 8;
  private static final int MAX_NAMES = 2_048;
  private static final AtomicReferenceArray<@Nullable Known> KNOWN =
      new AtomicReferenceArray<>(SLOTS);

  /** For each node its type, the class and the method of each frame, and null. */
  private static final class Known {
    final FrameFilter filter;
    final @Nullable String[] names;
    final String fingerprint;

    Known(Node failure, int count, FrameFilter filter, String fingerprint) {
      this.filter = filter;
      this.names = new String[count];
      this.fingerprint = fingerprint;
      int at = 0;
      for (Node node = failure; node != null && !node.isRepeat(); node = node.cause(), at++) {
        names[at++] = node.type();
        for (StackTraceElement frame : node.frames()) {
          names[at++] = frame.getClassName();
          names[at++] = frame.getMethodName();
        }
      }
    }

    /** Takes a failure with as many names. */
    boolean isOf(Node failure) {
      int at = 0;
      for (Node node = failure; node != null && !node.isRepeat(); node = node.cause()) {
        boolean same = node.type().equals(names[at++]);
        List<StackTraceElement> frames = node.frames();
        for (int i = 0; same && i < frames.size(); i++) {
          same =
              frames.get(i).getClassName().equals(names[at++])
                  && frames.get(i).getMethodName().equals(names[at++]);
        }
        if (!same || names[at++] != null) {
          return false;
        }
      }
      return true;
    }
  }

  private RecentFingerprints() {}

  /**
   * The fingerprint of a node and its causes.
   *
   * @param top that node or one above it, whose spans stand in for a missing stack
   */
  public static String of(Node failure, Node top, FrameFilter filter) {
    int count = 0;
    int hash = 0;
    Node root = failure;
    for (Node node = failure; node != null && !node.isRepeat(); node = node.cause()) {
      count += 2 + 2 * node.frames().size();
      root = node;
      hash = 31 * hash + node.type().hashCode();
      for (int i = 0; i < Math.min(HASHED_FRAMES, node.frames().size()); i++) {
        hash = 31 * hash + node.frames().get(i).getLineNumber();
      }
    }
    // Without a stack, the frames that it passed or a span's name count too.
    if (count > MAX_NAMES || root.frames().isEmpty()) {
      return Fingerprint.compute(failure, top, filter);
    }
    int slot = (hash + count) & (SLOTS - 1);
    Known known = KNOWN.get(slot);
    if (known == null
        || !known.filter.equals(filter)
        || known.names.length != count
        || !known.isOf(failure)) {
      known = new Known(failure, count, filter, Fingerprint.compute(failure, top, filter));
      KNOWN.set(slot, known);
    }
    return known.fingerprint;
  }
}
