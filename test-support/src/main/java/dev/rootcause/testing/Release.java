package dev.rootcause.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The jars of an earlier release, built from the repository's history. */
public enum Release {
  FIRST("0.1.0", "fd632a0"),
  SECOND("0.2.0", "f7464f4"),
  THIRD("0.3.0", "1aaba0d"),
  FOURTH("0.4.0", "05d4266");

  private final String version;
  private final String commit;

  Release(String version, String commit) {
    this.version = version;
    this.commit = commit;
  }

  /** In the calling module, since modules are built side by side. */
  private Path home() {
    return Path.of("target/release-" + version).toAbsolutePath();
  }

  /**
   * A module's jar, such as that of {@code rootcause-core}. It is compiled once, against the other
   * libraries on the test's class path. Skips the calling test, and says so, without the history.
   */
  public synchronized Path jar(String module) {
    String artifact = module.substring(module.lastIndexOf('/') + 1);
    Path jar = home().resolve(artifact + "-" + version + ".jar");
    try {
      if (!Files.exists(jar)) {
        build(source(module), artifact, jar);
      }
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A folder of the project as it was released. */
  public synchronized Path source(String folder) throws IOException {
    if (!Files.exists(home().resolve("source/pom.xml"))) {
      Path into = Files.createDirectories(home().resolve("source"));
      String archive = home().resolve("source.zip").toString();
      ProcessBuilder git =
          new ProcessBuilder("sh", "-c", "git archive -o \"$0\" " + commit, archive);
      if (Jvm.run(git.directory(Project.file("").toFile())).exitCode() != 0) {
        String reason =
            "SKIPPED: this clone lacks commit " + commit + ", which is release " + version;
        System.err.println(reason);
        Assumptions.abort(reason);
      }
      String tool = Path.of(System.getProperty("java.home"), "bin/jar").toString();
      Jvm.run(new ProcessBuilder(tool, "xf", archive).directory(into.toFile())).output();
    }
    return home().resolve("source").resolve(folder);
  }

  /** As that module's own build does. */
  private void copySettingParser(Path module) throws IOException {
    String from = "dev.rootcause.internal.config";
    String to = "dev.rootcause.otel.internal.sdkaccess";
    String file = "src/main/java/%s/SettingParser.java";
    String text =
        Files.readString(source("rootcause-core").resolve(file.formatted(from.replace('.', '/'))));
    Files.writeString(
        module.resolve(file.formatted(to.replace('.', '/'))),
        text.replace("package " + from, "package " + to));
  }

  private void build(Path module, String artifact, Path jar) throws IOException {
    List<String> classPath = new ArrayList<>(List.of(Jvm.otherLibraries()));
    if (!artifact.equals("rootcause-core")) {
      classPath.add(jar("rootcause-core").toString());
    }
    if (artifact.endsWith("starter")) {
      classPath.add(jar("rootcause-otel").toString());
      for (String logger : List.of("logback", "log4j2", "jul")) {
        if (Files.exists(source("integrations/rootcause-" + logger))) {
          classPath.add(jar("integrations/rootcause-" + logger).toString());
        }
      }
    }
    if (Files.readString(module.resolve("pom.xml")).contains("SettingParser.java")) {
      copySettingParser(module);
    }
    Path classes = module.resolve("classes");
    JdkTools.compile(
        module.resolve("src/main/java"), String.join(File.pathSeparator, classPath), classes);
    Path maven =
        Files.createDirectories(classes.resolve("META-INF/maven/dev.rootcause/" + artifact));
    Files.writeString(maven.resolve("pom.properties"), "version=" + version);
    List<String> words =
        new ArrayList<>(List.of("cf", jar.toString(), "-C", classes.toString(), "."));
    Path resources = module.resolve("src/main/resources");
    if (Files.exists(resources)) {
      words.addAll(List.of("-C", resources.toString(), "."));
    }
    JdkTools.run("jar", words);
  }
}
