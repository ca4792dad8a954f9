package dev.rootcause.logback;

import ch.qos.logback.classic.LoggerContext;
import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.logback.internal.Installation;
import org.slf4j.LoggerFactory;

/**
 * Adds the trace id, the spans and any reports above it to each exception that Logback logs. Call
 * it once at start-up:
 *
 * <pre>{@code
 * RootcauseLogback.install();
 * }</pre>
 *
 * <p>It covers every appender, also those added later, and outlasts a reconfiguration. The setting
 * {@code rootcause.logs} chooses between {@code spans}, {@code tree} and {@code off}.
 */
public final class RootcauseLogback implements AutoCloseable {
  private final Runnable undo;

  private RootcauseLogback(Runnable undo) {
    this.undo = undo;
  }

  /** Installs in the context behind SLF4J. Warns and does nothing if that is not Logback's. */
  public static RootcauseLogback install() {
    try {
      return install((LoggerContext) LoggerFactory.getILoggerFactory());
    } catch (RuntimeException | LinkageError e) {
      return failed(e);
    }
  }

  /** Installs in the given context, unless already installed there. A failure gives a warning. */
  public static RootcauseLogback install(LoggerContext context) {
    try {
      return new RootcauseLogback(Installation.show(context));
    } catch (RuntimeException | LinkageError e) {
      return failed(e);
    }
  }

  private static RootcauseLogback failed(Throwable cause) {
    GuardDoor.warnOnce(
        "logback-install",
        "Logged exceptions will not show their spans: RootcauseLogback.install() needs Logback 1.5"
            + " or later as SLF4J's provider",
        cause);
    return new RootcauseLogback(() -> {});
  }

  /** Undoes the installation, however many calls asked for it. A later one is left alone. */
  @Override
  public void close() {
    undo.run();
  }
}
