package dev.rootcause.spring;

import dev.rootcause.Hooks;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** One context's hooks. Test suites keep several contexts open, and close them in any order. */
final class ContextHooks implements AutoCloseable {
  private static final Set<ContextHooks> OPEN = ConcurrentHashMap.newKeySet();

  private final Hooks hooks;

  ContextHooks(Hooks.Builder builder) {
    this.hooks = install(builder);
    OPEN.add(this);
  }

  private static Hooks install(Hooks.Builder builder) {
    try {
      return builder.install();
    } catch (IllegalStateException installed) {
      if (OPEN.isEmpty()) {
        LoggerFactory.getLogger("dev.rootcause")
            .warn(
                "The starter replaces hooks that were installed by hand. Make them beans, or set"
                    + " rootcause.enabled=false. ({})",
                installed.getMessage());
      }
      return builder.replace();
    }
  }

  @Override
  public void close() {
    hooks.close();
    OPEN.remove(this);
  }
}
