package dev.rootcause.spring.internal.hooks;

import dev.rootcause.Hooks;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.spring.internal.logging.Loggers;
import dev.rootcause.spring.internal.web.ErrorPages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What one application has put into the process: its hooks, which are exchanged as start-up learns
 * more, and its part in logging. Test suites keep several applications open, and close them in any
 * order.
 */
public final class Installation implements AutoCloseable {
  /** Also the lock for every instance. */
  private static final List<Installation> OPEN = new ArrayList<>();

  private final Runnable undoWithholding =
      OutputDoor.withholdCarriersFrom(ErrorPages::arePrintedBy);
  private @Nullable Hooks hooks;
  private boolean abandoned;

  public Installation() {
    synchronized (OPEN) {
      OPEN.add(this);
      OPEN.stream().filter(other -> other.abandoned).toList().forEach(Installation::close);
    }
  }

  /** Leaves hooks that are in force alone: they may hide keys that these know nothing of. */
  void offer(Hooks.Builder builder) {
    synchronized (OPEN) {
      SettingsDoor.setHooksManaged(false);
      try {
        hooks = builder.install();
      } catch (IllegalStateException installed) {
        // They are replaced once the beans are known.
      }
      sayWhetherManaged();
    }
  }

  void use(Hooks.Builder builder) {
    synchronized (OPEN) {
      Hooks before = hooks;
      SettingsDoor.setHooksManaged(false);
      hooks = install(builder);
      sayWhetherManaged();
      if (before != null) {
        before.close();
      }
    }
  }

  private static Hooks install(Hooks.Builder builder) {
    try {
      return builder.install();
    } catch (IllegalStateException installed) {
      if (OPEN.stream().allMatch(ours -> ours.hooks == null)) {
        LoggerFactory.getLogger("dev.rootcause")
            .warn(
                "The starter replaces hooks that were installed by hand. Make them beans, or set"
                    + " rootcause.enabled=false. ({})",
                installed.getMessage());
      }
      return builder.replace();
    }
  }

  /**
   * For an application that failed to start. Boot logs the failure after it has destroyed the
   * beans, and says nothing afterwards, so the hooks stay until another application starts.
   */
  void abandon() {
    synchronized (OPEN) {
      abandoned = true;
      sayWhetherManaged();
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (!OPEN.remove(this)) {
        return;
      }
      sayWhetherManaged();
      undoWithholding.run();
      if (hooks != null) {
        hooks.close();
      }
      if (OPEN.isEmpty()) {
        Loggers.release();
      }
    }
  }

  /** A bean may install hooks by hand, which must not fail just because ours came earlier. */
  private static void sayWhetherManaged() {
    SettingsDoor.setHooksManaged(
        OPEN.stream().anyMatch(ours -> ours.hooks != null && !ours.abandoned));
  }
}
