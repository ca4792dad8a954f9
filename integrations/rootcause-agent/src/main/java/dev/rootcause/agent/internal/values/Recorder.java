package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.Threads;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.Callers;
import dev.rootcause.agent.internal.live.RawStack;
import dev.rootcause.agent.internal.live.StackReader;
import dev.rootcause.agent.internal.weave.Listener;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.ref.WeakReference;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which frames are copied, and adds them to their exception's recording. */
public final class Recorder implements Listener {
  private static final long MAX_BYTES = 8 << 20;

  /** About what a noted stack takes at most. */
  private static final int BYTES_OF_A_NOTE = 16_384;

  final Recordings recordings;
  final Supplier<@Nullable String> trace;
  private final Budget budget;
  private final NotedValues noted;
  private final Pressure pressure;
  private final CaughtListener caught;
  private final ThreadLocal<OfThread> threads = ThreadLocal.withInitial(OfThread::new);

  /** Null if the variables on the stack are not read. */
  private volatile @Nullable StackReader reader;

  /** Takes what gives the id of the current trace, or null. */
  public Recorder(Supplier<@Nullable String> trace) {
    this(
        trace,
        Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 32),
        System::currentTimeMillis);
  }

  Recorder(Supplier<@Nullable String> trace, long room, LongSupplier clock) {
    this.trace = trace;
    this.recordings = new Recordings(room);
    this.budget = new Budget(clock);
    this.noted = new NotedValues((int) (room / BYTES_OF_A_NOTE), recordings, budget, trace);
    this.pressure = new Pressure(recordings.losses);
    this.caught = new CaughtListener(trace, threads);
  }

  public CaughtListener caught() {
    return caught;
  }

  public void readStacksWith(@Nullable StackReader stack) {
    reader = stack;
  }

  /**
   * Hears from the constructor of each exception that has a stack.
   *
   * @param readyTrace gives the id of the current trace, if it can without loading a class
   */
  public void made(Throwable exception, Supplier<@Nullable String> readyTrace) {
    if (StackReader.isRoutine(exception) || !pressure.hasHeapFor(exception)) {
      return;
    }
    OfThread thread = threads.get();
    if (thread.busy) {
      return;
    }
    thread.busy = true;
    try {
      String traceId = readyTrace.get();
      caught.made(exception, thread, traceId);
      StackReader stack = reader;
      if (stack != null && StackReader.isWorthReading(exception)) {
        note(exception, stack, traceId);
      }
    } finally {
      thread.busy = false;
    }
  }

  private void note(Throwable exception, StackReader reader, @Nullable String traceId) {
    // The exception is locked now, so asking for its identity hash is slow. A refusal needs none.
    Budget.Grant grant = budget.grantToRead(exception);
    // Its values are those of its first stack, even if it fills in another.
    if (grant != null && recordings.of(exception) == null && noted.grantOf(exception) == null) {
      noted.note(exception, reader, grant, traceId);
    }
  }

  @Override
  public boolean hasRoomFor(Throwable exception) {
    Preparation.await();
    return pressure.hasHeapFor(exception)
        && (!(exception instanceof StackOverflowError overflow)
            || recordings.of(exception) != null
            || recordings.losses.has(Losses.Kind.RATE, exception)
            || pressure.hasStackFor(overflow));
  }

  @Override
  public boolean wants(Throwable exception, String site) {
    boolean isStackless = RawStack.depthOf(exception) == 0;
    caught.passes(exception, site, isStackless);
    // If it had none at first, a later throw must not pass for its first.
    if (isStackless || recordings.losses.has(Losses.Kind.RATE, exception)) {
      return false;
    }
    Recording recording = recordings.of(exception);
    if (recording != null) {
      return recording.hearsOfAFrame();
    }
    if (recordings.losses.has(Losses.Kind.ROOM, exception)) {
      return false;
    }
    Budget.Grant earlier = noted.grantOf(exception);
    Budget.Grant grant = earlier != null ? earlier : budget.grant(exception);
    if (grant == null) {
      recordings.losses.add(Losses.Kind.RATE, exception);
    } else {
      threads.get().granted = grant;
    }
    return grant != null;
  }

  @Override
  public void given(Throwable exception) {
    if (caught.given(exception)) {
      seen(exception);
    }
  }

  /** Hears of an exception of this thread's that has passed no stub, but is a failure. */
  public void seen(Throwable exception) {
    Preparation.await();
    OfThread thread = threads.get();
    copyNoted(exception, thread);
    caught.seen(exception, thread);
  }

  @Override
  public void newTask() {
    Threads.newTask();
  }

  /** In a run of tests, each failure counts. */
  public void stopSampling() {
    budget.lift();
  }

  private void copyNoted(Throwable exception, OfThread thread) {
    if (!thread.busy && noted.grantOf(exception) != null && pressure.hasHeapFor(exception)) {
      thread.busy = true;
      try {
        noted.copy(exception, null);
      } finally {
        thread.busy = false;
      }
    }
  }

  /** Its recording, with all that is known by now; or null. The exception is about to be shown. */
  @Nullable Recording forOutput(Throwable exception, boolean isLogged) {
    Preparation.await();
    copyNoted(exception, threads.get());
    Recording recording = recordings.of(exception);
    if (recording == null || !recording.isCounted) {
      boolean isUnread =
          (recording == null || recording.fromStack == null)
              && StackReader.isWorthReading(exception);
      boolean wasRefused = budget.shown(exception, recording != null, isLogged);
      // A refusal in the constructor leaves no mark on the exception, so the reason is noted now.
      if (isUnread && reader != null && wasRefused) {
        recordings.losses.add(recording == null ? Losses.Kind.RATE : Losses.Kind.UNREAD, exception);
      }
    }
    if (recording != null) {
      recording.isCounted = true;
    }
    return recording;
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
      Arrival arrival = new Arrival(given);
      Site site = arrival.site;

      if (recording == null) {
        recording = begin(exception, site, thread.granted);
        noted.copy(exception, site);
      }
      int bytes = recording.recordFrame(arrival, trace);
      if (bytes > 0) {
        budget.spend(recording.grant, bytes);
        recordings.grow(recording, bytes);
      }
      StackReader stack = reader;
      // The walk can take longer than all the rest, and one that is logged has no need of it.
      if (stack != null
          && site.catches(exception)
          && Callers.areWoven(recording.first().stack, recording.first().latest() + 1)
          && !budget.wasLogged(exception)) {
        recording.isBeneathASecret = stack.callersHoldASecretsName(site);
      }
      if (thread.last == null || !thread.last.refersTo(recording)) {
        thread.last = new WeakReference<>(recording);
      }
      caught.moves(exception);
    } finally {
      thread.busy = false;
    }
  }

  private Recording begin(Throwable exception, Site site, Budget.Grant grant) {
    Unwinding first = new Unwinding(stackOf(exception, site), Origin.here(trace.get()), null);
    Recording recording = recordings.add(exception, first, grant);
    budget.spend(grant, Recordings.bytesOf(first));
    if (recordings.losses.skipped(exception) > 0) {
      recording.first().loseTrack();
    }
    return recording;
  }

  /** Its own stack trace, unless that cannot say which frames it is about to leave. */
  private static StackTraceElement[] stackOf(Throwable exception, Site site) {
    StackTraceElement[] own = Exceptions.stackOf(exception);
    // A future makes its wrapper where the task failed, and throws it where it is joined.
    if (exception.getClass() == CompletionException.class && Stream.of(own).noneMatch(site::isAt)) {
      return Unwinding.stackFrom(site);
    }
    if (own.length != 1 || !site.isIn(own[0])) {
      return own;
    }
    // A report that wraps another keeps only one frame, so the current stack supplies the rest.
    StackTraceElement[] whole = Unwinding.stackFrom(site);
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
