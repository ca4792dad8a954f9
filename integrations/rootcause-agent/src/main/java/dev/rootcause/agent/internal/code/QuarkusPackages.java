package dev.rootcause.agent.internal.code;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * The packages of a Quarkus application, whose main class is Quarkus's own. They are read from its
 * jars, because the classes that Quarkus has transformed load from a jar that libraries share.
 */
final class QuarkusPackages {
  private QuarkusPackages() {}

  /** Empty if this process was started otherwise, or its jars cannot be read. */
  static Set<String> read() {
    Set<String> packages = new HashSet<>();
    String launcher = System.getProperty("java.class.path", "");
    if (launcher.endsWith("quarkus-run.jar")) {
      try (DirectoryStream<Path> jars =
          Files.newDirectoryStream(Path.of(launcher).resolveSibling("app"), "*.jar")) {
        for (Path jar : jars) {
          addAll(jar, packages);
        }
      } catch (IOException | RuntimeException unreadable) {
        // The line at start-up says which code has values.
      }
    }
    return packages;
  }

  private static void addAll(Path jar, Set<String> packages) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class") && name.contains("/"))
          .forEach(
              name -> packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.')));
    }
  }
}
