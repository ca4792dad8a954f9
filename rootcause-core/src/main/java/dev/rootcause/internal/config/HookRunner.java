package dev.rootcause.internal.config;

import static java.util.Objects.requireNonNull;

import dev.rootcause.NewReport;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One installed hook, and the guards around it. */
public final class HookRunner {
  /**
   * The hook running on this thread. The array is a JDK type and is empty between reports, so an
   * idle thread does not pin our class loader.
   */
  private static final ThreadLocal<@Nullable Object[]> RUNNING =
      ThreadLocal.withInitial(() -> new Object[1]);

  private final ReportCreationHook hook;
  private final AtomicBoolean warned = new AtomicBoolean();

  public HookRunner(ReportCreationHook hook) {
    this.hook = hook;
  }

  public ReportCreationHook hook() {
    return hook;
  }

  public static void run(List<HookRunner> hooks, NewReport report) {
    if (hooks.isEmpty()) {
      return;
    }
    @Nullable Object[] running = RUNNING.get();
    if (running[0] instanceof HookRunner outer) {
      outer.warn("created a report; no hook runs for such reports", null);
      return;
    }
    try {
      for (int i = 0; i < hooks.size(); i++) {
        HookRunner runner = hooks.get(i);
        running[0] = runner;
        try {
          runner.hook.onCreate(report);
        } catch (Throwable e) {
          runner.warn("failed", e);
        }
      }
    } finally {
      running[0] = null;
    }
  }

  /** Wraps {@code task} in what each hook wants restored around it. */
  public static Runnable propagate(List<HookRunner> hooks, Runnable task) {
    Runnable result = task;
    for (HookRunner runner : hooks) {
      try {
        result = requireNonNull(runner.hook.propagate(result));
      } catch (Throwable e) {
        runner.warn("failed", e);
      }
    }
    return result;
  }

  private void warn(String problem, @Nullable Throwable cause) {
    UserCode.keepInterrupt(cause);
    if (!warned.getAndSet(true)) {
      String name = hook.getClass().getName();
      Warnings.log("The report creation hook " + name + " " + problem + ". Logged once.", cause);
    }
  }
}
