package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Sorts for code that runs before the program's {@code main}. The JDK's first sort reads {@code
 * java.util.Arrays.useLegacyMergeSort} for good, and some programs set that as they start.
 */
public final class Sorting {
  private Sorting() {}

  /** A new list, in which items of one rank keep their order. */
  public static <T, R extends Comparable<R>> List<T> byRank(List<T> items, Function<T, R> rank) {
    Map<R, List<T>> ranks = new TreeMap<>();
    for (T item : items) {
      ranks.computeIfAbsent(rank.apply(item), first -> new ArrayList<>()).add(item);
    }
    List<T> sorted = new ArrayList<>(items.size());
    ranks.values().forEach(sorted::addAll);
    return sorted;
  }
}
