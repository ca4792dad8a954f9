package dev.rootcause.agent.internal.values;

/** An amount that is spent, and comes back at a steady rate. A lost update does no harm. */
final class Allowance {
  private final double most;
  private final double perMilli;
  private double left;
  private long millis;

  Allowance(double most, double perSecond) {
    this.most = most;
    this.perMilli = perSecond / 1_000;
    this.left = most;
  }

  /** The share of it that is left. It is below zero after a large expense. */
  double share(long now) {
    return left(now) / most;
  }

  private double left(long now) {
    long passed = now - millis;
    if (passed != 0) {
      millis = now;
      // The clock may have been set back.
      left = Math.min(most, left + Math.max(0, passed) * perMilli);
    }
    return left;
  }

  boolean hasOne(long now) {
    return left(now) >= 1;
  }

  boolean takeOne(long now) {
    boolean has = hasOne(now);
    if (has) {
      left--;
    }
    return has;
  }

  void spend(double amount) {
    left = Math.max(-most, left - amount);
  }
}
