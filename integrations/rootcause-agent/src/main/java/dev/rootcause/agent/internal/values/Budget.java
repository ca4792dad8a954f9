package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How often one site may start to record one class of exception: a burst, and then once a second.
 * So control flow stays cheap, and takes nothing from a failure that leaves by another way.
 */
final class Budget {
  private static final int BURST = 50;
  private static final int MAX_SITES = 8_192;
  private static final int MAX_CLASSES = 16;
  private static final Map<String, Budget> ALL = new ConcurrentHashMap<>();

  final Site site;
  private final String exception;
  private volatile @Nullable Budget next;

  /** The time in milliseconds at which the whole burst will be back. A lost update does no harm. */
  private volatile long full;

  private Budget(Site site, String exception) {
    this.site = site;
    this.exception = exception;
  }

  static Budget of(String site, Throwable thrown) {
    String name = thrown.getClass().getName();
    Budget budget = ALL.get(site);
    if (budget == null) {
      if (ALL.size() >= MAX_SITES) {
        ALL.clear();
      }
      budget = new Budget(Site.decode(site), name);
      ALL.put(site, budget);
    }
    for (int i = 0; i < MAX_CLASSES && !budget.exception.equals(name); i++) {
      Budget other = budget.next;
      if (other == null) {
        other = new Budget(budget.site, name);
        budget.next = other;
      }
      budget = other;
    }
    return budget;
  }

  boolean take(long now) {
    // The clock may have been set back.
    long from = full < now || full > now + 2_000L * BURST ? now : full;
    if (from - now >= 1_000L * BURST) {
      return false;
    }
    full = from + 1_000;
    return true;
  }

  /** What was logged was no control flow. */
  void refund() {
    long before = full;
    full = before - 1_000;
  }
}
