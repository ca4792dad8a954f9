package dev.rootcause.internal.render;

import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.tree.Node;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The latest fingerprints, by the names that they were made of. Every entry needs one, and failures
 * repeat. The JVM interns the names in a frame, so comparing them is nearly free.
 */
final class RecentFingerprints {
  private static final int SLOTS = 256;
  private static final int MAX_NAMES = 2_048;
  private static final AtomicReferenceArray<@Nullable Known> KNOWN =
      new AtomicReferenceArray<>(SLOTS);

  private static final class Known {
    final Object[] names;
    final String fingerprint;

    Known(Object[] names, String fingerprint) {
      this.names = names;
      this.fingerprint = fingerprint;
    }
  }

  private RecentFingerprints() {}

  static String of(Node failure, Node top, FrameFilter filter) {
    int count = 1;
    Node root = failure;
    for (Node node = failure; node != null && !node.isRepeat(); node = node.cause()) {
      count += 2 + 2 * node.frames().size();
      root = node;
    }
    // Without a stack, a span's name counts too.
    if (count > MAX_NAMES || root.frames().isEmpty()) {
      return Fingerprint.compute(failure, top, filter);
    }
    Object[] names = new Object[count];
    names[--count] = filter;
    for (Node node = failure; node != null && !node.isRepeat(); node = node.cause()) {
      names[--count] = node.type();
      names[--count] = node.frames().size();
      for (StackTraceElement frame : node.frames()) {
        names[--count] = frame.getClassName();
        names[--count] = frame.getMethodName();
      }
    }
    int slot = Arrays.hashCode(names) & (SLOTS - 1);
    Known known = KNOWN.get(slot);
    if (known == null || !Arrays.equals(known.names, names)) {
      known = new Known(names, Fingerprint.compute(failure, top, filter));
      KNOWN.set(slot, known);
    }
    return known.fingerprint;
  }
}
