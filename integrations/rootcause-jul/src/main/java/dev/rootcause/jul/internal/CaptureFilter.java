package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Captures on the logging thread, and leaves the decision to the user's filter. A handler may call
 * its filter under its lock. Where that turns out to matter, the logger gets such a filter too.
 */
record CaptureFilter(@Nullable Filter delegate, @Nullable Logger logger) implements Filter {
  /** Those that have had their filter, which the application may since have replaced. */
  private static final Set<Logger> COVERED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  @Override
  public boolean isLoggable(LogRecord record) {
    boolean loggable = delegate == null || delegate.isLoggable(record);
    Throwable thrown = record.getThrown();
    if (loggable && thrown != null && LoggedFailure.isWanted()) {
      if (logger == null) {
        of(record, thrown);
      } else if (isPrinted(record)) {
        keep(record, thrown, LoggedFailure.capture(thrown));
      }
    }
    return loggable;
  }

  /** Captures at the first call for a record. This thread may hold a handler's lock. */
  @SuppressWarnings("deprecation") // Its successor, threadId(), needs Java 19.
  static LoggedFailure of(LogRecord record, Throwable thrown) {
    LoggedFailure known =
        PendingEntries.get(
            thrown, record.getLongThreadID(), record.getSequenceNumber(), LoggedFailure.class);
    if (known != null) {
      return known;
    }
    boolean here = record.getLongThreadID() == Thread.currentThread().getId();
    LoggedFailure[] read = {LoggedFailure.NOTHING};
    if (GuardDoor.underLock(
        () -> read[0] = here ? LoggedFailure.capture(thrown) : LoggedFailure.late(thrown))) {
      cover(record.getLoggerName());
    }
    keep(record, thrown, read[0]);
    return read[0];
  }

  /** JBoss's formatters get another object for the same record. */
  private static void keep(LogRecord record, Throwable thrown, LoggedFailure failure) {
    PendingEntries.put(thrown, record.getLongThreadID(), record.getSequenceNumber(), failure);
  }

  private static void cover(@Nullable String name) {
    Logger logger = name == null ? null : LogManager.getLogManager().getLogger(name);
    if (logger != null && !(logger.getFilter() instanceof CaptureFilter) && COVERED.add(logger)) {
      logger.setFilter(new CaptureFilter(logger.getFilter(), logger));
    }
  }

  static void uncoverLoggers() {
    for (Logger logger : COVERED.toArray(new Logger[0])) {
      if (COVERED.remove(logger) && logger.getFilter() instanceof CaptureFilter ours) {
        logger.setFilter(ours.delegate);
      }
    }
  }

  /** Whether the record will reach a handler of ours. */
  private boolean isPrinted(LogRecord record) {
    for (Logger next = logger;
        next != null;
        next = next.getUseParentHandlers() ? next.getParent() : null) {
      for (Handler handler : next.getHandlers()) {
        if (handler.getFilter() instanceof CaptureFilter
            && handler.getLevel().intValue() <= record.getLevel().intValue()) {
          return true;
        }
      }
    }
    return false;
  }
}
