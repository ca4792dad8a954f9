package dev.rootcause.jul;

import dev.rootcause.jul.internal.Installation;

/**
 * Adds the trace id, the spans and any reports above it to each exception that {@code
 * java.util.logging} prints, as a block in text and as fields in JSON. Call it at start-up, once
 * the handlers are set up:
 *
 * <pre>{@code
 * RootcauseJul.install();
 * }</pre>
 *
 * <p>It wraps each handler's filter and formatter, and again when the configuration is read anew.
 * The setting {@code rootcause.logs} chooses between {@code spans}, {@code tree} and {@code off}.
 * XML is left alone, and so is the target of a {@code MemoryHandler}.
 *
 * <p>One silent handler on the root logger notices new handlers. One that is added to the root
 * logger is covered at once, and one on another logger from its second exception. Call {@link
 * #install} again for a logger that does not use its parents' handlers, and after {@code
 * LogManager.reset()}.
 *
 * <p>A handler may hold its lock when an exception is first seen. Your {@code toString()} methods
 * then run on another thread, for at most a second, and that logger gets a filter that captures
 * before the lock from then on.
 */
public final class RootcauseJul implements AutoCloseable {
  private final Installation installation;

  private RootcauseJul(Installation installation) {
    this.installation = installation;
  }

  /** Covers every handler that is not covered yet. A failure gives a warning. */
  public static RootcauseJul install() {
    return new RootcauseJul(Installation.install());
  }

  /** Undoes the installation, however many calls asked for it. A later one is left alone. */
  @Override
  public void close() {
    installation.remove();
  }
}
