package dev.rootcause.agent.internal.launch;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.jar.JarFile;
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
      File jar =
          new File(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Class<?> agent = isSupported() ? agent(instrumentation, new JarFile(jar, false)) : null;
      if (agent != null) {
        agent
            .getMethod("asJavaAgent", Instrumentation.class, File.class, String.class)
            .invoke(null, instrumentation, jar, options);
      }
    } catch (Throwable e) {
      failed(e);
    }
  }

  static boolean isSupported() {
    String version = System.getProperty("java.specification.version");
    boolean isOld = version.startsWith("1.") || Integer.parseInt(version) < 17;
    if (isOld) {
      refuse("needs Java 17 or later, and does nothing on " + version + ".");
    }
    return !isOld;
  }

  /** Says so once, since the jar may be given as an agent and as an extension. */
  private static void refuse(String reason) {
    if (System.setProperty("rootcause.agent", "off") == null) {
      System.err.println("rootcause: Rootcause " + reason);
    }
  }

  static void failed(Throwable e) {
    System.err.println(
        "rootcause: Rootcause could not start: " + (e.getCause() == null ? e : e.getCause()));
  }

  /**
   * The JVM's one agent, started if it was not; or null if it must not run. Without a jar, this
   * class's loader has the files.
   */
  static @Nullable Class<?> agent(Instrumentation instrumentation, @Nullable JarFile jar)
      throws ReflectiveOperationException {
    try {
      return (Class<?>) Class.forName("java.lang.RootcauseGateway").getField("agent").get(null);
    } catch (ClassNotFoundException first) {
      Class<?> agent = new PrivateLoader(jar).loadClass("dev.rootcause.agent.internal.Agent");
      Object refusal =
          agent.getMethod("start", Instrumentation.class).invoke(null, instrumentation);
      if (refusal != null) {
        refuse((String) refusal);
        return null;
      }
      return agent;
    }
  }
}
