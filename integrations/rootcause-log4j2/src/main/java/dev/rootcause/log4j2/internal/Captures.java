package dev.rootcause.log4j2.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The latest captures. Nothing says when an event has been printed, so the oldest make room. */
final class Captures {
  static final int MAX_COUNT = 4_096;
  static final int MAX_CHARS = 2_000_000;

  private final Deque<Capture> newestFirst = new ArrayDeque<>();
  private long chars;
  private boolean droppedLiveOne;

  synchronized void add(Capture capture) {
    newestFirst.addFirst(capture);
    chars += capture.chars;
    while (newestFirst.size() > 1
        && (newestFirst.size() > MAX_COUNT
            || chars > MAX_CHARS
            || newestFirst.getLast().refersTo(null))) {
      Capture oldest = newestFirst.removeLast();
      chars -= oldest.chars;
      droppedLiveOne |= !oldest.refersTo(null);
    }
  }

  /** The thread's last capture of the exception before that time, unless the clock cannot tell. */
  synchronized @Nullable Capture find(Throwable thrown, long thread, long time) {
    Iterator<Capture> older = newestFirst.iterator();
    Capture last = next(older, thrown, thread, time);
    if (last == null || last.start < time) {
      return last;
    }
    // It began in the event's own tick, so it may be of a later call than the event.
    return droppedLiveOne || next(older, thrown, thread, time) != null ? null : last;
  }

  /** The id of the one thread of that name that has logged the exception. */
  synchronized OptionalLong threadNamed(String name, Throwable thrown) {
    long[] threads =
        newestFirst.stream()
            .filter(capture -> capture.refersTo(thrown) && capture.threadName.equals(name))
            .mapToLong(capture -> capture.thread)
            .distinct()
            .toArray();
    return threads.length == 1 ? OptionalLong.of(threads[0]) : OptionalLong.empty();
  }

  private static @Nullable Capture next(
      Iterator<Capture> captures, Throwable thrown, long thread, long time) {
    while (captures.hasNext()) {
      Capture capture = captures.next();
      if (capture.thread == thread && capture.end <= time && capture.refersTo(thrown)) {
        return capture;
      }
    }
    return null;
  }
}
