package dev.rootcause.agent.internal.weave;

import java.lang.management.ManagementFactory;

/**
 * From a cache that was made ahead of time, the JVM loads the program before any agent starts. Its
 * classes can then only be woven in place, which is done once, before any of them has run.
 */
final class AotCache {
  private static final boolean IS_IN_USE = Runtime.version().feature() >= 24 && hasFlag();

  private AotCache() {}

  static boolean isInUse() {
    return IS_IN_USE;
  }

  private static boolean hasFlag() {
    try {
      return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .anyMatch(flag -> flag.startsWith("-XX:AOTCache="));
    } catch (LinkageError withoutThatModule) {
      return false;
    }
  }
}
