package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.live.RawStack;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which exceptions get values, before anybody knows whether they will be logged. It goes by
 * what became of earlier ones with the same class and stack. Work is counted in the bytes that it
 * copies. Nothing here takes a lock, and a lost update does no harm.
 */
final class Budget {
  /** So many entries of one failure have values at once, and then so many a second. */
  static final int ENTRIES_AT_ONCE = 256;

  static final int ENTRIES_PER_SECOND = 10;

  /** A failure counts as a logged one for so many exceptions after its last entry. */
  private static final int BETWEEN_ENTRIES = 2_048;

  private static final int SLOTS = 4_096;
  private static final int PROBES = 4;
  private static final int FRAMES_OF_A_PLACE = 4;
  private static final int NEW_AT_A_PLACE = 128;
  private static final int MB = 1 << 20;

  /** Why an exception gets values. The earlier ones are more likely to be logged. */
  enum Grant {
    /** The last one like it was logged, or this is a run of tests. */
    CERTAIN,
    /** One like it was logged not long ago. */
    LOGGED_AT_TIMES,
    FIRST,
    RARE,
    COMMON;

    /** Whether it is worth a walk to the application's frame, however far out that is. */
    boolean walksFar() {
      return this == CERTAIN || this == FIRST;
    }

    /** Whether its values may be pushed out by those of a flood. */
    boolean givesWay() {
      return this == COMMON || this == LOGGED_AT_TIMES;
    }
  }

  /** What is known of the exceptions of one class and stack. */
  private static final class Failure {
    final int hash;
    final Allowance logEntries = new Allowance(ENTRIES_AT_ONCE, ENTRIES_PER_SECOND);

    /** It counts as rare 16 times, and then once in ten seconds. */
    final Allowance rare = new Allowance(16, 0.1);

    /** How often its stack is read while it is common. */
    final Allowance commonReads = new Allowance(ENTRIES_AT_ONCE, ENTRIES_PER_SECOND);

    int sinceEntry = BETWEEN_ENTRIES;
    long lastMillis;
    boolean wasRefused;
    boolean wasLogged;

    Failure(int hash) {
      this.hash = hash;
    }
  }

  private final @Nullable Failure[] failures = new Failure[SLOTS];

  /** A recursion comes to one place by endless ways, and must not count as new each time. */
  private final @Nullable Allowance[] newAtPlace = new Allowance[SLOTS];

  private final Allowance bytesForNeverLogged = new Allowance(32 * MB, MB / 4.0);
  private final Allowance bytesForLoggedAtTimes = new Allowance(256 * MB, 4 * MB);
  private final LongSupplier clock;
  private volatile boolean isUnlimited;

  Budget(LongSupplier clock) {
    this.clock = clock;
  }

  /** In a run of tests, each failure counts. */
  void lift() {
    isUnlimited = true;
  }

  /** Null if it is to have no values. */
  @Nullable Grant grant(Throwable exception) {
    return isUnlimited ? Grant.CERTAIN : grant(exception, failureOf(exception), clock.getAsLong());
  }

  /** The same for reading its stack, which takes far longer than the bytes that it gives. */
  @Nullable Grant grantToRead(Throwable exception) {
    if (isUnlimited) {
      return Grant.CERTAIN;
    }
    long now = clock.getAsLong();
    Failure failure = failureOf(exception);
    Grant grant = grant(exception, failure, now);
    if (grant == Grant.COMMON && !failure.commonReads.takeOne(now)) {
      failure.wasRefused = true;
      return null;
    }
    return grant;
  }

  private @Nullable Grant grant(Throwable exception, Failure failure, long now) {
    boolean isNew = failure.lastMillis == 0;
    if (failure.lastMillis != now) {
      failure.lastMillis = now;
    }
    Grant grant = failure.logEntries.hasOne(now) ? choose(exception, failure, isNew, now) : null;
    if (grant == null && !failure.wasRefused) {
      failure.wasRefused = true;
    }
    return grant;
  }

  private @Nullable Grant choose(Throwable exception, Failure failure, boolean isNew, long now) {
    if (failure.sinceEntry < BETWEEN_ENTRIES) {
      if (failure.sinceEntry++ == 0) {
        return Grant.CERTAIN;
      }
      if (bytesForLoggedAtTimes.share(now) > 0) {
        return Grant.LOGGED_AT_TIMES;
      }
    }
    // Half is kept from the common ones, and a quarter from all but the new ones.
    double left = bytesForNeverLogged.share(now);
    if (isNew && left > 0 && placeOf(exception).takeOne(now)) {
      return Grant.FIRST;
    }
    if (!isNew && left > 0.25 && failure.rare.takeOne(now)) {
      return Grant.RARE;
    }
    return left > 0.5 ? Grant.COMMON : null;
  }

  void spend(Grant grant, int bytes) {
    if (grant != Grant.CERTAIN) {
      (grant == Grant.LOGGED_AT_TIMES ? bytesForLoggedAtTimes : bytesForNeverLogged).spend(bytes);
    }
  }

  /**
   * Hears that an exception is in an output for the first time. Returns whether any with its class
   * and stack has been refused.
   */
  boolean shown(Throwable exception, boolean hasValues, boolean isLogged) {
    Failure failure = failureOf(exception);
    failure.wasLogged = isLogged;
    failure.sinceEntry = 0;
    if (hasValues) {
      failure.logEntries.spend(1);
    }
    return failure.wasRefused;
  }

  /** Whether the last one like it that was in any output was given to a logger. */
  boolean wasLogged(Throwable exception) {
    return failureOf(exception).wasLogged;
  }

  /** A new one takes the place of a neighbour that has not come for the longest time. */
  private Failure failureOf(Throwable exception) {
    int hash = RawStack.hash(exception);
    int free = 0;
    long oldest = Long.MAX_VALUE;
    for (int i = 0; i < PROBES; i++) {
      int slot = (slotOf(hash) + i) % SLOTS;
      Failure each = failures[slot];
      if (each != null && each.hash == hash) {
        return each;
      }
      long last = each == null ? -1 : each.lastMillis;
      if (last < oldest) {
        oldest = last;
        free = slot;
      }
    }
    Failure added = new Failure(hash);
    failures[free] = added;
    return added;
  }

  private Allowance placeOf(Throwable exception) {
    int slot = slotOf(RawStack.hashOfPlace(exception, FRAMES_OF_A_PLACE));
    Allowance known = newAtPlace[slot];
    if (known == null) {
      known = new Allowance(NEW_AT_A_PLACE, 1);
      newAtPlace[slot] = known;
    }
    return known;
  }

  private static int slotOf(int hash) {
    return Math.floorMod(hash ^ (hash >>> 16), SLOTS);
  }
}
