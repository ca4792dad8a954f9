package dev.rootcause.internal.door.sources;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a thread has caught just before a logging call, and has not logged.
 *
 * @param exceptions the latest first
 * @param omitted how many more there were
 */
public record Caught(List<One> exceptions, int omitted) {
  public static final Caught NONE = new Caught(List.of(), 0);

  /**
   * One exception, with its causes.
   *
   * @param place the application's innermost frame, or else its own; null if it has none
   * @param millis how long before the logging call it was last seen
   */
  public record One(Throwable exception, @Nullable StackTraceElement place, long millis) {}
}
