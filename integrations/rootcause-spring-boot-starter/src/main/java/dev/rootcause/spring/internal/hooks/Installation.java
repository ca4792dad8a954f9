package dev.rootcause.spring.internal.hooks;

import dev.rootcause.Hooks;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.spring.internal.logging.Loggers;
import dev.rootcause.spring.internal.web.ErrorPages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** Leaves another application's hooks alone: they may hide keys that these know nothing of. */
  void offer(Hooks.Builder builder) {
    synchronized (OPEN) {
      if (OPEN.stream().allMatch(other -> other.hooks == null)) {
        use(builder);
      }
    }
  }

  void use(Hooks.Builder builder) {
    synchronized (OPEN) {
      Hooks before = hooks;
      hooks = SettingsDoor.installForFramework(builder);
      if (before != null) {
        before.close();
      }
    }
  }

  /**
   * For an application that failed to start. Boot logs the failure after it has destroyed the
   * beans, and says nothing afterwards, so the hooks stay until another application starts.
   */
  void abandon() {
    synchronized (OPEN) {
      abandoned = true;
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (!OPEN.remove(this)) {
        return;
      }
      undoWithholding.run();
      if (hooks != null) {
        hooks.close();
      }
      if (OPEN.isEmpty()) {
        Loggers.release();
      }
    }
  }
}
