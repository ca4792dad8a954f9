package dev.rootcause.agent.internal.weave;

import java.lang.management.ManagementFactory;
import java.util.List;

/** The flags that the JVM was started with, from the command line and from the environment. */
public final class JvmFlags {
  private static final List<String> ALL = read();

  private JvmFlags() {}

  /**
   * From such a cache, the JVM loads the program before any agent starts. Its classes can then only
   * be woven in place, which is done once, before any of them has run.
   */
  static boolean usesAnAotCache() {
    return has("-XX:AOTCache=");
  }

  /** The JVM crashes as it writes a cache, if a class such as Throwable has been woven. */
  public static boolean makesAnAotCache() {
    return has("-XX:AOTCacheOutput=") || has("-XX:AOTConfiguration=") || has("-XX:AOTMode=record");
  }

  public static boolean limitsMetaspace() {
    return has("-XX:MaxMetaspaceSize=") || has("-XX:CompressedClassSpaceSize=");
  }

  private static boolean has(String start) {
    for (String flag : ALL) {
      if (flag.startsWith(start)) {
        return true;
      }
    }
    return false;
  }

  /** The public way loads a hundred classes, and needs a module that an image may lack. */
  private static List<String> read() {
    try {
      Class<?> vm = Class.forName("jdk.internal.misc.VM");
      Gateway.open(vm, JvmFlags.class.getModule());
      String[] flags = (String[]) vm.getMethod("getRuntimeArguments").invoke(null);
      return flags == null ? List.of() : List.of(flags);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError another) {
      return readPublicly();
    }
  }

  private static List<String> readPublicly() {
    try {
      return ManagementFactory.getRuntimeMXBean().getInputArguments();
    } catch (LinkageError withoutThatModule) {
      return List.of();
    }
  }
}
