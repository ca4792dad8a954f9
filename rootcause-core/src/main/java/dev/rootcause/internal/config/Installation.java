package dev.rootcause.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One installation of hooks. All that are open make one configuration, in which a framework's
 * latest stands beside those made by hand, whichever came first.
 */
public final class Installation {
  /** Oldest first. It is also the lock. */
  private static final List<Installation> OPEN = new ArrayList<>();

  private static final ThreadLocal<@Nullable Boolean> BY_FRAMEWORK = new ThreadLocal<>();

  private final ConfigDraft draft;
  private final Config alone;
  private final String location;
  private final boolean isFrameworks = BY_FRAMEWORK.get() != null;

  /** Whether it takes over from all that were open before it. */
  private final boolean replaces;

  private Installation(ConfigDraft draft, String location, boolean replace) {
    this.draft = new ConfigDraft().with(draft);
    this.alone = this.draft.resolve();
    this.location = location;
    this.replaces = replace && !isFrameworks;
  }

  /** What this thread installs during the call is a framework's. */
  public static <T> T byFramework(Supplier<T> install) {
    BY_FRAMEWORK.set(true);
    try {
      return install.get();
    } finally {
      BY_FRAMEWORK.remove();
    }
  }

  /**
   * Throws if it is the second one by hand, and no framework is there that may have made either.
   */
  public static Installation open(ConfigDraft draft, String location, boolean replace) {
    Installation added = new Installation(draft, location, replace);
    synchronized (OPEN) {
      boolean hasFramework = added.isFrameworks || OPEN.stream().anyMatch(it -> it.isFrameworks);
      if (!replace && !hasFramework && !OPEN.isEmpty()) {
        throw new IllegalStateException(
            "Hooks are already installed at "
                + OPEN.get(OPEN.size() - 1).location
                + ". Close them first, or call replace().");
      }
      OPEN.add(added);
      Config.set(inForce());
    }
    return added;
  }

  public void close() {
    synchronized (OPEN) {
      if (OPEN.remove(this)) {
        Config.set(inForce());
      }
    }
  }

  private static @Nullable Config inForce() {
    Installation framework = null;
    List<Installation> all = new ArrayList<>();
    for (Installation each : OPEN) {
      if (each.replaces) {
        framework = null;
        all.clear();
      }
      if (each.isFrameworks) {
        framework = each;
      } else {
        all.add(each);
      }
    }
    if (framework != null) {
      all.add(0, framework);
    }
    if (all.size() < 2) {
      return all.isEmpty() ? null : all.get(0).alone;
    }
    ConfigDraft combined = new ConfigDraft();
    all.forEach(each -> combined.with(each.draft));
    return combined.resolve();
  }
}
