package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How often one site may start to record one class of exception, at one depth of the stack: a
 * burst, and then a few times a second. So control flow stays cheap, and takes nothing from a
 * failure that comes by another way.
 */
final class RecordingRate {
  static final int BURST = 256;
  static final int PER_SECOND = 10;
  private static final long INTERVAL = 1_000 / PER_SECOND;
  private static final int MAX_SITES = 8_192;
  private static final int MAX_CLASSES = 16;
  private static final int DEPTHS = 16;

  private static final Map<String, RecordingRate> ALL = new ConcurrentHashMap<>();

  final Site site;
  private final String exception;
  private volatile @Nullable RecordingRate next;

  /** For each depth, the time at which the whole burst will be back. A lost update does no harm. */
  private final long[] full = new long[DEPTHS];

  private RecordingRate(Site site, String exception) {
    this.site = site;
    this.exception = exception;
  }

  static RecordingRate of(String site, Throwable thrown) {
    String name = thrown.getClass().getName();
    RecordingRate rate = ALL.get(site);
    if (rate == null) {
      if (ALL.size() >= MAX_SITES) {
        ALL.clear();
      }
      rate = new RecordingRate(Site.decode(site), name);
      ALL.put(site, rate);
    }
    for (int i = 0; i < MAX_CLASSES && !rate.exception.equals(name); i++) {
      RecordingRate other = rate.next;
      if (other == null) {
        other = new RecordingRate(rate.site, name);
        rate.next = other;
      }
      rate = other;
    }
    return rate;
  }

  /** Takes one recording's share, if there is one left. */
  boolean take(int depth, long millis) {
    long seen = full[depth % DEPTHS];
    // The clock may have been set back.
    long from = seen < millis || seen > millis + 2 * INTERVAL * BURST ? millis : seen;
    boolean allowed = from - millis < INTERVAL * BURST;
    if (allowed) {
      full[depth % DEPTHS] = from + INTERVAL;
    }
    return allowed;
  }
}
