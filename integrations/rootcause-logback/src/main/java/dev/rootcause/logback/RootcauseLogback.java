package dev.rootcause.logback;

import ch.qos.logback.classic.LoggerContext;
import dev.rootcause.internal.door.Internals;
import dev.rootcause.logback.internal.Installation;
import org.jspecify.annotations.Nullable;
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
  private final @Nullable Installation installation;

  private RootcauseLogback(@Nullable Installation installation) {
    this.installation = installation;
  }

  /** Installs in the context behind SLF4J. Warns and does nothing if that is not Logback's. */
  public static RootcauseLogback install() {
    try {
      return OlderCore.IS_PRESENT
          ? new RootcauseLogback(null)
          : install((LoggerContext) LoggerFactory.getILoggerFactory());
    } catch (RuntimeException | LinkageError e) {
      return failed(e);
    }
  }

  /** Installs in the given context, unless already installed there. A failure gives a warning. */
  public static RootcauseLogback install(LoggerContext context) {
    try {
      return new RootcauseLogback(OlderCore.IS_PRESENT ? null : Installation.in(context));
    } catch (RuntimeException | LinkageError e) {
      return failed(e);
    }
  }

  private static RootcauseLogback failed(Throwable cause) {
    Internals.warnOnce(
        "logback-install",
        "Logged exceptions will not show their spans: RootcauseLogback.install() needs Logback 1.5"
            + " or later as SLF4J's provider",
        cause);
    return new RootcauseLogback(null);
  }

  /** Undoes the installation, however many calls asked for it. A later one is left alone. */
  @Override
  public void close() {
    if (installation != null) {
      installation.remove();
    }
  }
}
