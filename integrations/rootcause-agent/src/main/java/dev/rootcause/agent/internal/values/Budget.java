package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How often one site may start to record one class of exception, at one depth of the stack: a
 * burst, and then once a second. So control flow stays cheap, and takes nothing from a failure that
 * comes by another way.
 */
final class Budget {
  private static final int BURST = 50;
  private static final int MAX_SITES = 8_192;
  private static final int MAX_CLASSES = 16;
  private static final int DEPTHS = 16;
  private static final Map<String, Budget> ALL = new ConcurrentHashMap<>();

  final Site site;
  private final String exception;
  private volatile @Nullable Budget next;
  private volatile @Nullable Budget @Nullable [] byDepth;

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
    return budget.at(StackDepth.of(thrown) % DEPTHS);
  }

  private Budget at(int depth) {
    @Nullable Budget[] all = byDepth;
    if (all == null) {
      all = new Budget[DEPTHS];
      byDepth = all;
    }
    Budget budget = all[depth];
    if (budget == null) {
      budget = new Budget(site, exception);
      all[depth] = budget;
    }
    return budget;
  }

  boolean allows(long now) {
    return from(now) - now < 1_000L * BURST;
  }

  void take(long now) {
    full = from(now) + 1_000;
  }

  /** The clock may have been set back. */
  private long from(long now) {
    long seen = full;
    return seen < now || seen > now + 2_000L * BURST ? now : seen;
  }

  /** What was logged was no control flow. */
  void refund() {
    long before = full;
    full = before - 1_000;
  }
}
