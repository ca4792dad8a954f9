package dev.rootcause.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.ReportDoor;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notices reports that were garbage-collected without ever being printed, logged, wrapped in a
 * report, or {@linkplain #markHandled marked as handled}.
 *
 * <pre>{@code
 * SwallowedReports watch = SwallowedReports.writeTo(Path.of("crashes"));
 * }</pre>
 *
 * <p>While it is on, each new report resolves its stack at once. Only the latest 10,000 reports not
 * yet seen are watched. One that its own attachments or causes refer to is never noticed.
 *
 * <p>Reading a report's message counts as seeing it. Wrapping it in a plain exception does not,
 * until that exception is printed. While no watch is on, a report costs one null check.
 */
@SuppressWarnings("exports")
public final class SwallowedReports implements AutoCloseable {
  private static final int MAX_WATCHED = 10_000;
  private static final AtomicReference<@Nullable SwallowedReports> ACTIVE = new AtomicReference<>();

  private final Consumer<? super Report> callback;
  private final ReferenceQueue<Report> collected = new ReferenceQueue<>();
  private final Set<Remains> watched = new LinkedHashSet<>();
  private final Thread thread = new Thread(this::deliver, "rootcause-swallowed-reports");

  private SwallowedReports(Consumer<? super Report> callback) {
    this.callback = callback;
  }

  /**
   * Writes each swallowed report to a JSON file, as {@link CrashReporter} does, and keeps 20.
   *
   * @throws IllegalStateException if a watch is open already
   */
  public static SwallowedReports writeTo(Path directory) {
    ReportFiles files =
        new ReportFiles(
            "swallowed", directory, ReportFiles.DEFAULT_MAX_FILES, ProcessFacts.ofCaller());
    return watch(report -> files.writeAndTell(report, Reports.tree(report).thread().orElse("")));
  }

  /**
   * Calls {@code callback} on a thread of its own. The original is gone by then, so it gets a plain
   * {@code Report} that renders the same.
   *
   * @throws IllegalStateException if a watch is open already
   */
  public static SwallowedReports watch(Consumer<? super Report> callback) {
    SwallowedReports watch = new SwallowedReports(requireNonNull(callback, "callback"));
    if (!ACTIVE.compareAndSet(null, watch)) {
      throw new IllegalStateException(
          "Swallowed reports are watched already. Close that watch first.");
    }
    watch.thread.setDaemon(true);
    watch.thread.start();
    ReportDoor.observe(watch::created);
    return watch;
  }

  /** Says that every report in this exception's tree is dropped on purpose. */
  public static void markHandled(@Nullable Throwable failure) {
    if (failure != null && ACTIVE.get() != null) {
      ReportDoor.markSeen(failure);
    }
  }

  /** Stops watching, and ends the thread. */
  @Override
  public void close() {
    if (ACTIVE.get() == this) {
      ReportDoor.observe(null);
      ACTIVE.compareAndSet(this, null);
      thread.interrupt();
      synchronized (watched) {
        watched.clear();
      }
    }
  }

  private void created(Report report, @Nullable String message) {
    // A callback that drops a report of its own must not feed itself.
    if (Thread.currentThread() == thread) {
      return;
    }
    Remains remains = new Remains(report, message);
    synchronized (watched) {
      if (watched.add(remains) && watched.size() > MAX_WATCHED) {
        watched.remove(watched.iterator().next());
      }
    }
  }

  private boolean forget(Remains remains) {
    synchronized (watched) {
      return watched.remove(remains);
    }
  }

  private void deliver() {
    while (ACTIVE.get() == this) {
      try {
        Remains remains = (Remains) collected.remove();
        if (forget(remains)) {
          callback.accept(remains.standIn.get());
        }
      } catch (InterruptedException e) {
        // The loop's condition says whether this came from close().
      } catch (Throwable e) {
        GuardDoor.warnOnce(
            "swallowed", "The callback for swallowed reports failed. Logged once.", e);
      }
    }
  }

  /** All of a report but the report itself. */
  private final class Remains extends PhantomReference<Report> {
    final Supplier<Report> standIn;

    Remains(Report report, @Nullable String message) {
      super(report, collected);
      this.standIn = ReportDoor.remainsOf(report, message, () -> forget(this));
    }
  }
}
