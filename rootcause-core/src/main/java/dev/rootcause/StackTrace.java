package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.render.StackLines;
import dev.rootcause.internal.stack.Frames;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stack trace to attach by hand, and helpers that read the current stack.
 *
 * <pre>{@code
 * StackTrace submitted = StackTrace.capture();
 * executor.execute(() -> {
 *   throw new Report("Task failed").attach("submitted from", submitted);
 * });
 * }</pre>
 */
@SuppressWarnings("exports")
public final class StackTrace implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The frames as the JVM recorded them: names and line numbers are looked up on first use. */
  private final Throwable recorded;

  private StackTrace(Throwable recorded) {
    this.recorded = recorded;
  }

  /** Records the current stack, for the cost of a new exception. */
  public static StackTrace capture() {
    return new StackTrace(new Throwable());
  }

  /** The frames, innermost first, starting with the line that called {@link #capture}. */
  public List<StackTraceElement> frames() {
    return List.of(Frames.withoutOurs(recorded.getStackTrace()));
  }

  /** The line that called the current method, or the current line if nothing did. */
  public static StackTraceElement caller() {
    return Frames.walk(frames -> frames.limit(2).reduce((inner, outer) -> outer))
        .orElseGet(() -> new StackTraceElement("unknown", "unknown", null, -1));
  }

  /**
   * Shows {@code visitor} the current stack from the calling line outwards, until it returns false.
   * Frames beyond that point are never resolved.
   */
  public static void walk(Predicate<? super StackTraceElement> visitor) {
    var unused = Frames.walk(frames -> frames.allMatch(visitor));
  }

  /** Runs {@code body}, and marks this call as the root: printed stacks leave out its callers. */
  public static <T extends @Nullable Object, E extends Exception> T root(
      ThrowingSupplier<T, E> body) throws E {
    return body.get();
  }

  /** Works as {@link #root(ThrowingSupplier)}, for a body with no result. */
  public static <E extends Exception> void root(ThrowingRunnable<E> body) throws E {
    body.run();
  }

  /** The frames one to a line, folded as in a report. */
  @Override
  public String toString() {
    return StackLines.plain(frames(), Config.current());
  }
}
