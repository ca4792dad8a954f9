package dev.rootcause.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

final class Agents {
  static final String ROOTCAUSE =
      "-javaagent:" + Path.of("target/rootcause-agent.jar").toAbsolutePath();

  private static final String ROW = "\t\tat values ";

  private Agents() {}

  static String probe(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putValue("Manifest-Version", "1.0");
    main.putValue("Premain-Class", "shop.Probe");
    main.putValue("Can-Redefine-Classes", "true");
    main.putValue("Can-Retransform-Classes", "true");
    Path jar = folder.resolve("probe.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return "-javaagent:" + jar;
  }

  /** What a program has printed under a title. */
  static String entry(String output, String title) {
    return output.split("(?m)^== " + title + "\n", 2)[1].split("(?m)^== ", 2)[0];
  }

  static String values(String output, String title) {
    return String.join("\n", rowsOf(entry(output, title)));
  }

  static List<String> rowsOf(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(ROW))
        .map(line -> line.substring(ROW.length()))
        .toList();
  }

  /** Less the name of the thread, which is whichever of a pool's was free. */
  static List<String> originsOf(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith("\t\tat thrown ") && !line.contains("thrown again"))
        .map(
            line ->
                line.strip()
                    .replaceFirst("^at (.*?);.*", "$1")
                    .replaceFirst("on thread [^,]*", "on another thread"))
        .toList();
  }
}
