package dev.rootcause;

/**
 * Runs on the creating thread for each new report, to attach what the surroundings know.
 *
 * <pre>{@code
 * Hooks.builder().reportCreationHook(report -> report.attach("region", region)).install();
 * }</pre>
 *
 * <p>A hook that throws, or creates a report, is logged once and harms nothing. No hook runs for a
 * report that a hook creates.
 */
@FunctionalInterface
public interface ReportCreationHook {
  /** Called from the report's constructor. */
  void onCreate(NewReport report);

  /**
   * Returns a task that runs {@code task} with this thread's present surroundings, on whichever
   * thread. A hook that reads thread-local state overrides it, so that a report for a failed future
   * describes the code that asked for it and not the thread that happened to complete the future.
   */
  default Runnable propagate(Runnable task) {
    return task;
  }
}
