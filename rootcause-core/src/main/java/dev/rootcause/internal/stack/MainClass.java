package dev.rootcause.internal.stack;

import java.io.IOException;
import java.util.List;

/** Finds the application's package from the command line, which is the same on every thread. */
public final class MainClass {
  private MainClass() {}

  /** The main class's package, or nothing if it is unknown or only launches the application. */
  public static List<String> packages() {
    String name = name();
    int dot = name.lastIndexOf('.');
    boolean known = dot > 0 && !name.startsWith("org.apache.") && !FrameFilter.isLauncher(name);
    return known ? List.of(name.substring(0, dot)) : List.of();
  }

  /** Empty if it is not known. */
  public static String name() {
    try {
      String name = name(System.getProperty("sun.java.command", ""));
      return name.matches("[\\w.$]+") ? name : "";
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  private static String name(String command) throws IOException {
    // With -jar, the class path is the jar alone, and its name may have spaces.
    String jar = System.getProperty("java.class.path", "");
    if (jar.isEmpty() || !(command + " ").startsWith(jar + " ")) {
      String first = command.split(" ", 2)[0];
      return first.substring(first.indexOf('/') + 1);
    }
    try (java.util.jar.JarFile file = new java.util.jar.JarFile(jar, false)) {
      java.util.jar.Attributes manifest = file.getManifest().getMainAttributes();
      String started = manifest.getValue("Start-Class");
      return started != null ? started : manifest.getValue("Main-Class");
    }
  }
}
