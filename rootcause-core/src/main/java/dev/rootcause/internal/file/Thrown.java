package dev.rootcause.internal.file;

import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.tree.Throwables;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One failure, while it may yet be logged. {@link Waiting} changes it under its lock. */
final class Thrown {
  static final int MAX_CAUSES = 64;

  /** What has become of it. */
  enum State {
    WAITING,
    /** It has its line or its count, or is part of a failure that has. */
    DONE,
    LOGGED
  }

  final Instant time = Instant.now();
  final String threadName = ReportState.nameOf(Thread.currentThread());
  final @Nullable String traceId;

  /** What the sources said of its surroundings. */
  List<?> around;

  /** Soft, because an exception may hold much. */
  SoftReference<Throwable> outermost;

  /** What the agent knows of it, as {@link FailureFile#thrown} takes it. */
  @Nullable Object recording;

  State state = State.WAITING;
  long thread = ReportState.threadId();
  long lastMillis;

  /** Whether a logger without an adapter has printed it. */
  boolean isPrinted;

  /** For a root cause that is thrown again and again, the failure before this one. */
  @Nullable Thrown earlier;

  /** How many more of its kind it stands for, and the time of the last. */
  long more;

  Instant lastTime = time;

  Thrown(Throwable exception, @Nullable String traceId, List<?> around) {
    this.outermost = new SoftReference<>(exception);
    this.traceId = traceId;
    this.around = around;
  }

  /** Whether nothing shows it to be another trace's. */
  boolean mayBeOf(@Nullable String trace) {
    return traceId == null || trace == null || traceId.equals(trace);
  }

  /** Runs work in which the agent answers as it would have on the failure's own thread. */
  void asThen(Runnable work) {
    if (recording instanceof Executor ofAgent) {
      ofAgent.execute(work);
    } else {
      work.run();
    }
  }

  /** Equal for failures with one fingerprint, and far cheaper. */
  long kind() {
    if (recording instanceof LongSupplier ofAgent) {
      return ofAgent.getAsLong();
    }
    Throwable exception = outermost.get();
    long kind = 0;
    if (exception != null) {
      for (Throwable each : Throwables.causes(exception, MAX_CAUSES)) {
        kind = 1_000_003 * kind + each.getClass().getName().hashCode();
        kind = 1_000_003 * kind + Throwables.frames(each).hashCode();
      }
    }
    return kind;
  }

  /** Lets go of all that is the application's. */
  void end(State last) {
    state = last;
    around = List.of();
    recording = null;
    outermost.clear();
  }
}
