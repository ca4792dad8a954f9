package dev.rootcause.internal.file;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Tracing;
import dev.rootcause.internal.output.Failure;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Throwables;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Hears of each failure for the file that {@code rootcause.file} names. Nothing here throws, or
 * waits for the disk before the JVM has begun to exit.
 */
public final class FailureFile {
  public static final String THREAD = Writer.NAME;

  private static final Request AROUND = Request.JSON.with(Request.Part.UNLOGGED);

  private static volatile @Nullable FailureFile latest;

  private final Path path;
  private final Backlog backlog;
  private final Waiting waiting;
  private final Writer writer;

  private FailureFile(Path path) {
    this.path = path;
    this.backlog =
        new Backlog(
            new Disk(path, Disk.MAX_BYTES), () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    this.waiting = backlog.waiting;
    this.writer = new Writer(backlog);
  }

  public static boolean isOn() {
    return Config.current().file() != null;
  }

  /** Makes the file if the settings name one, and has spans tell it of their exceptions. */
  public static void start() {
    try {
      current();
    } catch (Throwable outOfThreads) {
      // The first failure tries again.
    }
  }

  private static @Nullable FailureFile current() {
    Path path = Config.current().file();
    if (path == null || Writer.isThisThread()) {
      return null;
    }
    FailureFile known = latest;
    return known != null && known.path.equals(path) ? known : open(path);
  }

  private static synchronized FailureFile open(Path path) {
    FailureFile file = latest;
    if (file == null || !file.path.equals(path)) {
      file = new FailureFile(path);
      latest = file;
      Tracing tracing = Sources.tracing();
      if (tracing != null) {
        tracing.onRecorded((exception, trace) -> thrown(exception, trace, null));
      }
      file.writer.wake();
    }
    return file;
  }

  /**
   * Hears of an exception that may never be logged: a new report, or one that has ended a span or
   * reached the application's code. It may hear of one failure many times.
   *
   * @param trace the id of the trace that it is in, if that is not the current one
   * @param recording from the agent, an {@code Executor} within which it answers for this throw,
   *     and a {@code LongSupplier} of its kind. A stackless exception has one for each throw.
   */
  public static void thrown(
      Throwable exception, @Nullable String trace, @Nullable Object recording) {
    try {
      FailureFile file = current();
      if (file != null) {
        file.add(exception, trace != null ? trace : traceId(), recording);
      }
    } catch (Throwable outOfStackOrMemory) {
      // The application's own failure matters more.
    }
  }

  private void add(Throwable exception, @Nullable String trace, @Nullable Object recording) {
    Throwable root = Throwables.rootCause(exception);
    Throwables.Children children = Throwables.children(exception);
    for (int i = 1; i < children.reasons(); i++) {
      waiting.absorb(Throwables.rootCause(children.all().get(i)));
    }
    Thrown known = waiting.find(root);
    boolean isNewThrow = recording != null && root == exception;
    if (known != null && isSameFailure(known, root, trace, isNewThrow)) {
      Throwable before = known.outermost.get();
      boolean wraps = before == null || !contains(before, exception);
      waiting.moved(known, wraps ? exception : null, recording);
      return;
    }
    List<?> around = Sources.all(source -> source.about(exception, AROUND));
    if (around.isEmpty()) {
      around = Sources.all(source -> source.around(exception, AROUND, null, null));
    }
    Thrown failure = new Thrown(exception, trace, around);
    failure.recording = recording;
    backlog.add(root, failure);
    writer.wake();
  }

  /** A root cause is one failure, unless it is an object that is thrown again and again. */
  private static boolean isSameFailure(
      Thrown known, Throwable root, @Nullable String trace, boolean isNewThrow) {
    return (!isNewThrow && known.mayBeOf(trace) && known.thread == ReportState.threadId())
        || !Throwables.looksPreallocated(root);
  }

  private static boolean contains(Throwable outer, Throwable inner) {
    return Throwables.causes(outer, Thrown.MAX_CAUSES).stream().anyMatch(each -> each == inner);
  }

  private static @Nullable String traceId() {
    Tracing tracing = Sources.tracing();
    return tracing == null ? null : tracing.traceId();
  }

  /** Takes what was assembled for a logging call, with its data. */
  public static void logged(Throwable exception, Failure failure) {
    try {
      FailureFile file = current();
      if (file != null) {
        file.addLogged(exception, failure);
      }
    } catch (Throwable outOfStackOrMemory) {
      // The entry matters more.
    }
  }

  private void addLogged(Throwable exception, Failure failure) {
    Throwable root = Throwables.rootCause(exception);
    boolean isAgain = waiting.logged(root, traceId());
    absorbOthers(failure.top());
    if (!isAgain || Throwables.looksPreallocated(root)) {
      backlog.add(
          new Line(failure, true, Instant.now(), ReportState.nameOf(Thread.currentThread())));
      writer.wakeForLine();
    }
  }

  /** Suppressed exceptions and the members of a collection are in the line of their failure. */
  private void absorbOthers(Node node) {
    for (Node child : node.nodes) {
      if (child != node.cause()) {
        waiting.absorb(child.root().throwable());
      }
      absorbOthers(child);
    }
  }

  /** Hears that an exception has gone to standard error or output. */
  public static void printed(Throwable exception) {
    markIfWaiting(exception, false);
  }

  /** Hears that somebody reads a report's message, who may be a logger that has no adapter. */
  public static void read(Throwable report) {
    markIfWaiting(report, true);
  }

  private static void markIfWaiting(Throwable exception, boolean needsLogger) {
    try {
      FailureFile file = latest;
      Thrown known = file == null ? null : file.waiting.find(Throwables.rootCause(exception));
      if (file != null
          && known != null
          && known.state == Thrown.State.WAITING
          && !known.isPrinted
          && !Writer.isThisThread()
          && (!needsLogger || (!Frames.isLibraryReading() && Loggers.areCalling()))) {
        file.waiting.printed(known);
      }
    } catch (Throwable outOfStackOrMemory) {
      // Its line says that it was not logged.
    }
  }
}
