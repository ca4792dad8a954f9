package dev.rootcause.otel.internal.export;

import dev.rootcause.otel.internal.sdkaccess.SdkLog;
import dev.rootcause.otel.internal.sdkaccess.SdkSwitches;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Limits exported failures, in all and for each fingerprint. A fingerprint that has been exported
 * lately may take only half of the common allowance, so storms leave room for what is new.
 */
public final class ExportLimiter {
  private static final int MAX_FINGERPRINTS = 1_024;

  private final double eachPerSecond;
  private final LongSupplier nanos;
  private final Bucket all;
  private final Map<String, Bucket> recent = new LinkedHashMap<>(16, 0.75f, true);

  /** It fills at its rate, and holds two and a half seconds' worth. */
  private static final class Bucket {
    final double perSecond;
    final double capacity;
    double tokens;
    long filled;

    Bucket(double perSecond, long now) {
      this.perSecond = perSecond;
      this.capacity = Math.max(1, 2.5 * perSecond);
      this.tokens = capacity;
      this.filled = now;
    }

    double fill(long now) {
      tokens = Math.min(capacity, tokens + (now - filled) / 1e9 * perSecond);
      filled = now;
      return tokens;
    }
  }

  public ExportLimiter(Function<String, @Nullable String> settings, LongSupplier nanos) {
    this.all = new Bucket(rate(settings, "rootcause.export-rate", 10), nanos.getAsLong());
    this.eachPerSecond = rate(settings, "rootcause.export-rate-per-fingerprint", 2);
    this.nanos = nanos;
  }

  private static double rate(
      Function<String, @Nullable String> settings, String property, int initial) {
    String text = SdkSwitches.typed(settings, property);
    if (text.isEmpty()) {
      return initial;
    }
    try {
      double rate = Double.parseDouble(text);
      if (rate > 0 && Double.isFinite(rate)) {
        return rate;
      }
    } catch (NumberFormatException e) {
      // It gets the same warning.
    }
    SdkLog.warn(property + "=" + text + " is not a number above zero; using " + initial);
    return initial;
  }

  synchronized boolean allows(String fingerprint) {
    long now = nanos.getAsLong();
    Bucket own = recent.get(fingerprint);
    double needed = own == null ? 1 : Math.max(1, all.capacity / 2);
    if (all.fill(now) < needed || (own != null && own.fill(now) < 1)) {
      return false;
    }
    if (own == null) {
      own = new Bucket(eachPerSecond, now);
      recent.put(fingerprint, own);
      if (recent.size() > MAX_FINGERPRINTS) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    own.tokens--;
    all.tokens--;
    return true;
  }
}
