package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.agent.internal.weave.Listener;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.ref.WeakReference;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which frames are copied, and adds them to their exception's recording. */
public final class Recorder implements Listener {
  private static final long MAX_BYTES = 8 << 20;
  private static final int FIRST_VALUE = 2;

  final Recordings recordings;
  final Supplier<@Nullable String> trace;
  private final Pressure pressure;
  private volatile boolean samples = true;
  private final RecordingRate rate = new RecordingRate();
  private final ThreadLocal<OfThread> threads = ThreadLocal.withInitial(OfThread::new);

  private static final class OfThread {
    boolean busy;

    @Nullable WeakReference<Recording> last;
  }

  /** Takes what gives the id of the current trace, or null. */
  public Recorder(Supplier<@Nullable String> trace) {
    this(trace, Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 32));
  }

  Recorder(Supplier<@Nullable String> trace, long room) {
    this.trace = trace;
    this.recordings = new Recordings(room);
    this.pressure = new Pressure(recordings.losses);
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  static long threadId() {
    return Thread.currentThread().getId();
  }

  @Override
  public boolean wants(Throwable exception) {
    if (!pressure.hasHeapFor(exception) || RawStack.of(exception) == 0) {
      return false;
    }
    Recording recording = recordings.of(exception);
    if (recording != null) {
      return recording.listens();
    }
    // If what it had is gone, a later throw must not pass for its first.
    return !recordings.losses.has(Losses.Kind.ROOM, exception)
        && !recordings.losses.has(Losses.Kind.RATE, exception)
        && (!(exception instanceof StackOverflowError overflow) || pressure.hasStackFor(overflow))
        && (!samples || isWithinRate(exception));
  }

  /** In a run of tests, each failure counts. */
  public void stopSampling() {
    samples = false;
  }

  private boolean isWithinRate(Throwable exception) {
    boolean allowed =
        rate.take(
            RawStack.hash(exception, Integer.MAX_VALUE),
            RawStack.hash(exception, 1),
            1_000 * System.currentTimeMillis());
    if (!allowed) {
      recordings.losses.add(Losses.Kind.RATE, exception);
    }
    return allowed;
  }

  @Override
  public void thrown(Object[] given) {
    Throwable exception = (Throwable) given[0];
    Recording recording = recordings.of(exception);

    OfThread thread = threads.get();
    if (thread.busy) {
      return;
    }
    thread.busy = true;
    try {
      Site site = Site.decode((String) given[1]);
      if (recording == null) {
        recording =
            recordings.add(exception, new Unwinding(stackOf(exception, site), trace.get(), null));

        if (recordings.losses.skipped(exception) > 0) {
          recording.first().loseTrack();
        }
      }
      boolean held = false;
      for (int i = FIRST_VALUE; i < given.length; i++) {
        held |= given[i] == exception;
      }
      int bytes = recording.pass(site, held, given, FIRST_VALUE, trace);
      if (bytes > 0) {
        recordings.grow(recording, bytes);
      }
      if (thread.last == null || !thread.last.refersTo(recording)) {
        thread.last = new WeakReference<>(recording);
      }
    } finally {
      thread.busy = false;
    }
  }

  /** Its own stack trace, unless that cannot say which frames it is about to leave. */
  private static StackTraceElement[] stackOf(Throwable exception, Site site) {
    StackTraceElement[] own = JdkValues.stackOf(exception);
    // A future makes its wrapper where the task failed, and throws it where it is joined.
    if (exception.getClass() == CompletionException.class && Stream.of(own).noneMatch(site::isAt)) {
      return Unwinding.stackFrom(site);
    }
    // A report above another keeps one frame.
    StackTraceElement[] whole =
        own.length == 1 && site.isIn(own[0]) ? Unwinding.stackFrom(site) : own;
    if (whole.length > 0) {
      whole[0] = own[0];
    }
    return whole;
  }

  /** That of the exception which has left a frame last on this thread, or null. */
  @Nullable Recording latest() {
    WeakReference<Recording> last = threads.get().last;
    return last == null ? null : last.get();
  }
}
