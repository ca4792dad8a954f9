package dev.rootcause.agent.internal.loggers;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Entries that have no exception. Their events are never changed, since an appender would take a
 * made-up exception for a real one. The block is added to the text.
 */
final class Warnings {
  /** The time of the latest event that has got a block. A later one needs no looking up. */
  private static final AtomicLong LATEST = new AtomicLong(Long.MIN_VALUE);

  private Warnings() {}

  /** Whether a logging call without an exception is any of our business. It allocates nothing. */
  static boolean mayGetABlock(Object event, Events events) {
    return events.isWarning(event)
        && (Capture.mayList() || Call.current() != null || mayHaveABlock(event, events));
  }

  private static boolean mayHaveABlock(Object event, Events events) {
    return events.millis(event) <= LATEST.get();
  }

  /** Ties the call's block to its event. */
  static void capture(Call call, Events events) {
    Object event = call.argument;
    Capture.warning(call, events.words(event));
    if (call.failure != LoggedFailure.NOTHING) {
      LATEST.accumulateAndGet(events.millis(event), Math::max);
    }
    // An event that is known by its time must not get the block of one just before it.
    if (mayHaveABlock(event, events)) {
      events.keep(event, call.failure);
    }
  }

  /** What the event's logging call has captured. */
  static LoggedFailure kept(Object event, Events events) {
    if (!events.isWarning(event) || !mayHaveABlock(event, events)) {
      return LoggedFailure.NOTHING;
    }
    LoggedFailure kept = events.kept(event);
    if (kept != null) {
      return kept;
    }
    // A logger may hand a copy of the event on.
    Call call = Call.current();
    return call != null && call.logged == null ? call.failure : LoggedFailure.NOTHING;
  }
}
