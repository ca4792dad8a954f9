package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A slot of the stack, or a variable that the compiler has made. A long or a double fills two.
 *
 * @param path how a {@link Site} would name it, or after {@code =} a constant; or null
 * @param sources the paths that went into it
 */
record Operand(@Nullable String path, List<String> sources) {
  static final Operand UNKNOWN = new Operand(null, List.of());
  private static final int MAX_SOURCES = 24;

  /** One that is made of the slots from an index on. */
  static Operand of(@Nullable String path, Operand[] slots, int from) {
    List<String> sources = List.of();
    for (int i = from; i < slots.length; i++) {
      sources = union(sources, slots[i].sources);
    }
    if (path != null
        && path.charAt(0) != '='
        && !OperandPaths.isSum(path)
        && !sources.contains(path)) {
      sources = new ArrayList<>(sources);
      sources.add(path);
    }
    return path == null && sources.isEmpty() ? UNKNOWN : new Operand(path, sources);
  }

  /** What is so where two ways meet. It is this very object if the other adds nothing. */
  @SuppressWarnings("ReferenceEquality")
  Operand merge(Operand other) {
    List<String> both = union(sources, other.sources);
    boolean agree = Objects.equals(path, other.path);
    return both.size() == sources.size() && (agree || path == null)
        ? this
        : new Operand(agree ? path : null, both);
  }

  @SuppressWarnings("ReferenceEquality")
  private static List<String> union(List<String> first, List<String> second) {
    if (first.isEmpty() || first == second) {
      return second;
    }
    List<String> all = first;
    for (int i = 0; i < second.size() && all.size() < MAX_SOURCES; i++) {
      if (!all.contains(second.get(i))) {
        all = all == first ? new ArrayList<>(first) : all;
        all.add(second.get(i));
      }
    }
    return all;
  }

  boolean isFrom(Variable variable) {
    return sources.contains(variable.name());
  }
}
