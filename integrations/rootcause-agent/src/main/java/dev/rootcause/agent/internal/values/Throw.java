package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.facts.Facts;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/**
 * One exception's way out through the woven frames of its own stack trace. If it turns up anywhere
 * else, it is being thrown again, and no entry gets values of it from then on. Its own lock guards
 * it, and no other is taken under that.
 */
final class Throw extends WeakReference<Throwable> {
  private static final int MAX_ROWS = 16;
  private static final int MAX_OF_ONE_METHOD = 3;
  private static final int MAX_BYTES = 20_000;

  final int hash;
  final long number;
  final List<Facts.Row> rows = new ArrayList<>();
  int omitted;

  /** What paid for it. Null if it is known only as a cause. */
  volatile @Nullable Budget budget;

  @Nullable String traceId;
  long thread;
  long time;
  volatile boolean reused;

  /** Whether an entry has shown it since it left its last frame. */
  volatile boolean shown;

  /** The latest exception to have it as a cause. */
  volatile @Nullable WeakReference<Throw> wrapper;

  /** Whether that one was made while this one was on its way. */
  volatile boolean vouched;

  private String wrapperType = "";

  /** The frames that it has to leave, and the last of them that it has reached. */
  private volatile Way way = Way.NONE;

  private int reached = -1;
  private int arguments;

  /** Whether a pool or a coroutine may throw this very object in the frame that waits for it. */
  private boolean awaited;

  private final List<Site> resumptions = new ArrayList<>(0);
  private int bytes;
  private List<Object> lastThis = List.of();

  /**
   * @param arguments tells one call of the method from another
   * @param isVariable whether the frame has the exception in a variable
   */
  record Step(Site site, int arguments, boolean isVariable) {}

  Throw(Throwable exception, long number) {
    super(exception);
    this.hash = System.identityHashCode(exception);
    this.number = number;
  }

  /**
   * Returns the frame that the exception is leaving now, or null if there is none to copy.
   *
   * @param wrapped the throw that this thread has seen last, if that has this one as its cause
   */
  synchronized @Nullable StackTraceElement pass(Step step, long now, @Nullable Throw wrapped) {
    Site site = step.site();
    boolean here = thread == Recorder.threadId();
    boolean rethrows = site.mark() == Site.MAY_RETHROW;
    time = now;
    if (reused || (here && rethrows && isAt(step))) {
      shown = false;
      return null;
    }
    if (wrapped != null && rethrows && wrapped.isAt(step)) {
      // The frame has unwrapped it, so it goes on in the wrapper's place.
      goOn(wrapped.way, wrapped.reached, step);
      return way.frames().get(reached);
    }
    int next = here ? way.next(reached, site, step.isVariable()) : -1;
    if (next >= 0) {
      reached = next;
      arguments = step.arguments();
      shown = false;
      return way.frames().get(next);
    }
    if (here && way.isCutAfter(reached) && (!shown || rethrows)) {
      shown = false;
      return null;
    }
    // A coroutine's callers are in no stack trace, and nor is a thread that waits for a stream.
    boolean resumes = site.mark() == Site.RESUMES && !resumptions.contains(site);
    boolean handedOver = awaited && !here && way.isLeft(reached) && !step.isVariable();
    Way rest =
        !shown && reached >= 0 && (resumes || (handedOver && number > Recorder.taskStart()))
            ? Way.from(site)
            : Way.NONE;
    if (rest.frames().isEmpty()) {
      forget();
      return null;
    }
    goOn(rest, 0, step);
    if (!resumes) {
      return rest.frames().get(0);
    }
    awaited = true;
    resumptions.add(site);
    // Its line is that of the function, and not of the call that failed.
    return new StackTraceElement(site.type(), site.method(), null, -1);
  }

  private void goOn(Way rest, int at, Step step) {
    way = rest;
    reached = at;
    arguments = step.arguments();
    thread = Recorder.threadId();
    awaited = false;
    shown = false;
  }

  /** An exception with no stack trace may be new all the same. */
  synchronized boolean isRepeated() {
    return reused && reached >= 0;
  }

  private void forget() {
    reused = true;
    rows.clear();
  }

  /** Returns false if another thread has begun it. */
  synchronized boolean begin(Budget paid, Way woven, @Nullable String trace) {
    if (budget != null) {
      return false;
    }
    way = woven;
    traceId = trace;
    thread = Recorder.threadId();
    awaited =
        Thread.currentThread() instanceof ForkJoinWorkerThread || woven.endsIn("invokeSuspend");
    budget = paid;
    return true;
  }

  /**
   * A cause that gets a second wrapper of one class, or gets one in another call of the method that
   * caught it, has been kept for later callers.
   *
   * @param between its earlier wrapper, if the new one was made of that
   */
  synchronized void wrapIn(Throw outer, String type, Step step, @Nullable Throw between) {
    boolean here = thread == Recorder.threadId();
    boolean otherCall =
        here
            && way.isIn(reached, step.site())
            && !way.isIn(reached + 1, step.site())
            && !isAt(step);
    if (budget != null && between == null && (otherCall || type.equals(wrapperType))) {
      forget();
    }
    vouched = between != null ? vouched : here ? isCaughtWithin(outer.way) : !shown;
    wrapper = new WeakReference<>(outer);
    wrapperType = type;
  }

  private boolean isAt(Step step) {
    return way.isIn(reached, step.site()) && step.arguments() == arguments;
  }

  synchronized boolean isCaughtWithin(Way stack) {
    return way.goesOnIn(reached, stack);
  }

  /** Counts the frame as omitted if there is no room for it. */
  synchronized boolean hasRoom(Site site) {
    String name = "in " + site.type() + "." + site.method() + "(";
    int same = 0;
    for (Facts.Row row : rows) {
      same += row.name().startsWith(name) ? 1 : 0;
    }
    boolean room = rows.size() < MAX_ROWS && bytes < MAX_BYTES && same < MAX_OF_ONE_METHOD;
    omitted += room ? 0 : 1;
    return room;
  }

  /** The fields of {@code this} are left out where the frame before has said the same. */
  synchronized void add(
      StackTraceElement frame, List<Object> variables, List<Object> ofThis, int size) {
    List<Object> all = new ArrayList<>(variables);
    all.addAll(ofThis.equals(lastThis) ? List.of() : ofThis);
    lastThis = ofThis;
    bytes += size;
    if (!all.isEmpty() && !reused) {
      rows.add(
          new Facts.Row(
              frame.getMethodName(),
              Facts.VARIABLES,
              "in " + CoreDoor.format(frame),
              all.toArray(),
              ""));
    }
  }
}
