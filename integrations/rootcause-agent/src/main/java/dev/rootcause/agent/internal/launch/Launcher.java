package dev.rootcause.agent.internal.launch;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Starts the agent. The JVM puts this jar on the application's class path, so all else in it lies
 * under a prefix, where only a class loader of ours looks.
 */
public final class Launcher {
  static final String PREFIX = "META-INF/rootcause/";

  private Launcher() {}

  /** For the JVM to call. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      if (isSupported()) {
        File jar =
            new File(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        agent(instrumentation, new java.util.jar.JarFile(jar, false))
            .getMethod("asJavaAgent", Instrumentation.class, File.class, String.class)
            .invoke(null, instrumentation, jar, options);
      }
    } catch (Throwable e) {
      failed(e);
    }
  }

  /** Says so once if it is not, since the jar may be given as an agent and as an extension. */
  static boolean isSupported() {
    String version = System.getProperty("java.specification.version");
    int release = version.startsWith("1.") ? 8 : Integer.parseInt(version);
    String refusal =
        release < 17
            ? "needs Java 17 or later, and does nothing on " + version + "."
            : release >= 24 && isTraining()
                ? "does nothing while the JVM makes its AOT cache. Runs that use the cache have it."
                : null;
    if (refusal != null && System.setProperty("rootcause.agent", "off") == null) {
      System.err.println("rootcause: Rootcause " + refusal);
    }
    return refusal == null;
  }

  /** The JVM crashes as it writes a cache, if a class such as Throwable has been woven. */
  private static boolean isTraining() {
    try {
      return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .anyMatch(flag -> flag.matches("-XX:AOT(CacheOutput=.*|Configuration=.*|Mode=record)"));
    } catch (LinkageError withoutThatModule) {
      return false;
    }
  }

  static void failed(Throwable e) {
    System.err.println(
        "rootcause: Rootcause could not start: " + (e.getCause() == null ? e : e.getCause()));
  }

  /**
   * The JVM's one agent, started if it was not. Without a jar, this class's loader has the files.
   */
  static Class<?> agent(Instrumentation instrumentation, java.util.jar.@Nullable JarFile jar)
      throws ReflectiveOperationException {
    try {
      return (Class<?>) Class.forName("java.lang.RootcauseGateway").getField("agent").get(null);
    } catch (ClassNotFoundException first) {
      Class<?> agent = new PrivateLoader(jar).loadClass("dev.rootcause.agent.internal.Agent");
      agent.getMethod("start", Instrumentation.class).invoke(null, instrumentation);
      return agent;
    }
  }
}
