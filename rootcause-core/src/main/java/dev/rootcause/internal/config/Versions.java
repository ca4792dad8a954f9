package dev.rootcause.internal.config;

import dev.rootcause.internal.guard.Warnings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Warns of jars from different releases, which share internal types that may differ. */
final class Versions {
  private static final String MODULES =
      "core otel diagnostics logback log4j2 jul spring-boot-starter kotlin quarkus";

  private static final AtomicBoolean CHECKED = new AtomicBoolean();

  private Versions() {}

  static void checkOnce() {
    Map<String, String> versions = new TreeMap<>();
    for (String module : CHECKED.getAndSet(true) ? new String[0] : MODULES.split(" ", -1)) {
      String name = "META-INF/maven/dev.rootcause/rootcause-" + module + "/pom.properties";
      try (InputStream file = Versions.class.getClassLoader().getResourceAsStream(name)) {
        if (file != null) {
          Properties facts = new Properties();
          facts.load(file);
          versions.put("rootcause-" + module, facts.getProperty("version", "unknown"));
        }
      } catch (IOException | RuntimeException unreadable) {
        // A repackaged jar may not say.
      }
    }
    if (Set.copyOf(versions.values()).size() > 1) {
      Warnings.log(
          "Rootcause's jars have different versions, and may not work together: "
              + versions
              + ". Import rootcause-bom.",
          null);
    }
  }
}
