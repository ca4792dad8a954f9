package dev.rootcause.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Reports;
import dev.rootcause.internal.door.FileDoor;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.ReportDoor;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Prints an uncaught exception as a tree, and saves it with facts about the process as JSON.
 *
 * <pre>{@code
 * CrashReporter.builder().directory(Path.of("crashes")).application("shop", "1.4.2").install();
 * }</pre>
 *
 * <p>It becomes the default uncaught exception handler, and calls the earlier one afterwards. A
 * thread that has a handler of its own never reaches it, nor does a failure that a future holds.
 * The exit code is unchanged.
 *
 * <p>The file appears atomically, and on POSIX only its owner can read it. The error still prints
 * if the folder is unwritable or the heap is full. For that, 2 to 32 MB of heap are held back.
 */
public final class CrashReporter implements AutoCloseable {
  private final ReportFiles files;
  private final Thread.@Nullable UncaughtExceptionHandler earlier =
      Thread.getDefaultUncaughtExceptionHandler();
  private final Handler handler = new Handler();
  private volatile boolean closed;

  /** Given up to make room for reporting an OutOfMemoryError. */
  @SuppressWarnings("UnusedVariable")
  private volatile byte @Nullable [] reserve;

  private CrashReporter(ReportFiles files) {
    this.files = files;
    reserve = newReserve();
    // Loading the renderers takes more memory than the reserve may give.
    Throwable rehearsal = new IllegalStateException();
    var unused = Reports.render(rehearsal);
    files.json(rehearsal, "main");
  }

  /** Starts a configuration. */
  public static Builder builder() {
    return new Builder();
  }

  /** Stops reporting, and gives the earlier handler its place back. */
  @Override
  public void close() {
    closed = true;
    reserve = null;
    if (Thread.getDefaultUncaughtExceptionHandler() == handler) {
      Thread.UncaughtExceptionHandler next = earlier;
      while (next instanceof Handler older && older.owner().closed) {
        next = older.owner().earlier;
      }
      Thread.setDefaultUncaughtExceptionHandler(next);
    }
  }

  private void report(Thread thread, Throwable failure) {
    // Any error may be the consequence of a full heap.
    reserve = null;
    boolean printed = false;
    try {
      String name = ReportDoor.nameOf(thread);
      printed = OutputDoor.print(style -> heading(name) + Reports.render(failure, style));
      FileDoor.printed(failure);
      files.writeAndTell(failure, name);
      if (!closed && !(failure instanceof OutOfMemoryError)) {
        reserve = newReserve();
      }
    } catch (Throwable outOfMemory) {
      // The file is lost, but the error is printed one way or the other.
    }
    if (!printed) {
      failure.printStackTrace();
    }
  }

  /** G1 only reuses whole regions, which are at most a 1,024th of the heap, or 32 MB. */
  private static byte[] newReserve() {
    long region = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 1_024);
    return new byte[(int) Math.max(2 << 20, region)];
  }

  private static String heading(String thread) {
    return "Exception in thread \"" + OutputDoor.escape(thread) + "\"\n";
  }

  private final class Handler implements Thread.UncaughtExceptionHandler {
    CrashReporter owner() {
      return CrashReporter.this;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
      try {
        if (!closed) {
          report(thread, failure);
        } else if (earlier == null) {
          // A later handler still chains to this one, and the error must not vanish.
          failure.printStackTrace();
        }
      } finally {
        if (earlier != null) {
          earlier.uncaughtException(thread, failure);
        }
      }
    }
  }

  /** Configures a {@link CrashReporter}. */
  public static final class Builder {
    private Path directory = Path.of(System.getProperty("java.io.tmpdir"));
    private int maxFiles = ReportFiles.DEFAULT_MAX_FILES;
    private @Nullable ProcessFacts facts;

    private Builder() {}

    /** Sets where files go, in place of the temporary directory. It is created when needed. */
    public Builder directory(Path directory) {
      this.directory = requireNonNull(directory, "directory");
      return this;
    }

    /** Names the application, in place of what the installing class's manifest says. */
    public Builder application(String name, String version) {
      facts = new ProcessFacts(requireNonNull(name, "name"), requireNonNull(version, "version"));
      return this;
    }

    /** Sets how many crash files the directory keeps, in place of 20. The oldest go first. */
    public Builder maxFiles(int maxFiles) {
      if (maxFiles < 1) {
        throw new IllegalArgumentException("maxFiles must be at least 1");
      }
      this.maxFiles = maxFiles;
      return this;
    }

    /** Reports crashes until it is closed. */
    public CrashReporter install() {
      ProcessFacts process = facts != null ? facts : ProcessFacts.ofCaller();
      CrashReporter reporter =
          new CrashReporter(new ReportFiles("crash", directory, maxFiles, process));
      Thread.setDefaultUncaughtExceptionHandler(reporter.handler);
      return reporter;
    }
  }
}
