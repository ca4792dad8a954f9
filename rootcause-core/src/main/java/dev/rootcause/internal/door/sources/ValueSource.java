package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.door.values.ValueRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows the variables of the frames that exceptions have left. Only the agent has one. */
public interface ValueSource {
  /**
   * The rows of each exception of one failure, in the order asked.
   *
   * @param redacts whether the default rules for secrets must apply, whatever the application says
   */
  record Answer(List<List<ValueRow>> rows, boolean redacts) {}

  /**
   * Takes the exceptions with the root causes first.
   *
   * @param unlogged how many at the end were given to no logger. Each of those gets a {@link
   *     ValueRow.Message} too.
   */
  Answer valuesOf(List<Throwable> exceptions, int unlogged, Request request);

  /** What the logging call that this thread is in is to list. */
  Caught caught();

  /** The application's frames that a stackless exception has just passed, innermost first. */
  List<StackTraceElement> passedBy(Throwable stackless);

  /** The exception that this thread has just caught, if it has values and this one as a cause. */
  @Nullable Throwable wrapperOf(Throwable logged);
}
