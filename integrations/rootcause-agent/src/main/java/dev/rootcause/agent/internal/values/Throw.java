package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.facts.Facts;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
  private static final int MAX_FRAMES = 128;

  final int hash;
  final long number;
  final List<Facts.Row> rows = new ArrayList<>();
  int omitted;

  /** What paid for it. Null if it is known only as a cause. */
  @Nullable Budget budget;

  @Nullable String traceId;
  long thread;
  long time;
  boolean reused;

  /** Whether an entry has shown it since it left its last frame. */
  boolean shown;

  /** The latest exception to have it as a cause. */
  volatile @Nullable WeakReference<Throw> wrapper;

  /** Whether that one was made while this one was on its way. */
  volatile boolean vouched;

  /** The woven frames of its stack trace, and the last of them that it has reached. */
  private List<StackTraceElement> frames = List.of();

  private int reached = -1;
  private int arguments;
  private int bytes;
  private boolean resumed;
  private List<Object> lastThis = List.of();

  Throw(Throwable exception, long number) {
    super(exception);
    this.hash = System.identityHashCode(exception);
    this.number = number;
  }

  static List<StackTraceElement> wovenFrames(Throwable exception) {
    return Stream.of(JdkValues.stackOf(exception))
        .filter(frame -> ApplicationCode.includes(frame.getClassName()))
        .limit(MAX_FRAMES)
        .toList();
  }

  /**
   * Returns the frame that the exception is leaving now, or null if there is none to copy.
   *
   * @param wrapped the throw that this thread has seen last, if that has this one as its cause
   */
  synchronized @Nullable StackTraceElement pass(
      Site site, int given, long now, @Nullable Throw wrapped) {
    boolean here = thread == Recorder.threadId();
    boolean sameFrame = site.mark() == Site.MAY_RETHROW && isAt(site, given);
    time = now;
    if (reused || (here && (sameFrame || isCutOff()))) {
      shown = false;
      return null;
    }
    if (wrapped != null && !shown && site.mark() == Site.MAY_RETHROW && wrapped.isAt(site, given)) {
      // The frame has unwrapped it, so it goes on in the wrapper's place.
      frames = wrapped.frames;
      reached = wrapped.reached;
      arguments = given;
      thread = wrapped.thread;
      return null;
    }
    int next = here ? next(site) : -1;
    if (next >= 0) {
      reached = next;
      arguments = given;
      shown = false;
      return frames.get(next);
    }
    // A coroutine's callers are in no stack trace.
    if (!shown
        && (site.mark() == Site.RESUMES
            || (resumed && here && site.method().equals("invokeSuspend")))) {
      resumed = true;
      thread = Recorder.threadId();
      return site.mark() == Site.RESUMES
          ? new StackTraceElement(site.type(), site.method(), null, -1)
          : null;
    }
    reused = true;
    rows.clear();
    return null;
  }

  /** Returns false if another thread has begun it. */
  synchronized boolean begin(Budget paid, List<StackTraceElement> woven, @Nullable String trace) {
    if (budget != null) {
      return false;
    }
    budget = paid;
    frames = woven;
    traceId = trace;
    thread = Recorder.threadId();
    return true;
  }

  /** The first frame may have made the exception on another line, or in a helper. */
  private int next(Site site) {
    for (int i = reached + 1; i < frames.size(); i++) {
      if (reached < 0 ? site.isIn(frames.get(i)) : site.isAt(frames.get(i))) {
        return i;
      }
      if (reached >= 0 && !resumed && hasStubs(frames.get(i))) {
        break;
      }
    }
    return -1;
  }

  /** A constructor has none around its call of another. */
  private static boolean hasStubs(StackTraceElement frame) {
    return !frame.getMethodName().equals("<init>");
  }

  private boolean isAt(Site site, int given) {
    return reached >= 0 && site.isIn(frames.get(reached)) && given == arguments;
  }

  /** Beyond the frames that are known, as in a stack overflow. */
  private boolean isCutOff() {
    return reached == MAX_FRAMES - 1;
  }

  /** Whether the stack has every woven frame that the exception has not left, on the same line. */
  synchronized boolean isCaughtWithin(List<StackTraceElement> stack) {
    return resumed
        || frames.subList(reached + 1, frames.size()).stream()
            .filter(Throw::hasStubs)
            .allMatch(frame -> stack.stream().anyMatch(frame::equals));
  }

  /** Counts the frame as omitted if there is no room for it. */
  synchronized boolean hasRoom(Site site) {
    boolean room =
        rows.size() < MAX_ROWS
            && bytes < MAX_BYTES
            && rows.stream()
                    .filter(
                        row ->
                            row.name().startsWith("in " + site.type() + "." + site.method() + "("))
                    .count()
                < MAX_OF_ONE_METHOD;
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
