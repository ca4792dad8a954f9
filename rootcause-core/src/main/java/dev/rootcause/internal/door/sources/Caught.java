package dev.rootcause.internal.door.sources;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a thread has caught just before a logging call, and has not logged. Its causes and places
 * are given, because asking an exception that nobody prints would run code that the application
 * does not.
 *
 * @param exceptions the latest first
 * @param omitted how many more there were
 */
public record Caught(List<Chain> exceptions, int omitted) {
  public static final Caught NONE = new Caught(List.of(), 0);

  /**
   * One exception, and then its causes.
   *
   * @param millis how long before the logging call it was last seen
   */
  public record Chain(List<Link> links, long millis) {}

  /** An exception and the frame that is shown for it, if it has any. */
  public record Link(Throwable exception, @Nullable StackTraceElement place) {}
}
