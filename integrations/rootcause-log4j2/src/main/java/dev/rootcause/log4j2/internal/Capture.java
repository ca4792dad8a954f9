package dev.rootcause.log4j2.internal;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.lang.ref.WeakReference;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** One logging call's failure. Times are by Log4j's clock, in nanoseconds. */
final class Capture extends WeakReference<Throwable> {
  private static final long UNSET = Long.MAX_VALUE;

  final long thread;
  final String threadName = Thread.currentThread().getName();
  final long start;
  final long end;
  final LoggedFailure failure;
  final int chars;
  private long nextCall = UNSET;
  private long event = UNSET;

  Capture(
      Throwable thrown,
      long thread,
      long start,
      long end,
      LoggedFailure failure,
      Collection<Style> styles) {
    super(thrown);
    this.thread = thread;
    this.start = start;
    this.end = end;
    this.failure = failure;
    int sum = failure.blockText().length() + length(failure.replacement());
    for (Style style : styles) {
      sum += length(failure.tree(style));
    }
    this.chars = sum;
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }

  /** As {@link #claim}, but it only asks. */
  synchronized boolean isOf(long time) {
    return event == UNSET ? time <= nextCall : event == time;
  }

  synchronized void close(long time) {
    nextCall = time;
  }

  /**
   * Whether the event of this time is the call's own. Some calls hide their exception from filters,
   * and their events must not get what an earlier request captured of the same object.
   */
  synchronized boolean claim(long time) {
    if (isOf(time)) {
      event = time;
    }
    return event == time;
  }
}
