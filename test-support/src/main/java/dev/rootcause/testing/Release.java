package dev.rootcause.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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

  /** All modules share it. */
  private Path home() {
    return Project.file("target/release-" + version).toAbsolutePath();
  }

  /**
   * A module's jar, such as that of {@code rootcause-core}. It is compiled once, against the other
   * libraries on the test's class path. Skips the calling test, and says so, without the history.
   */
  public Path jar(String module) {
    return alone(() -> built(module));
  }

  /** A folder of the project as it was released. */
  public Path source(String folder) {
    return alone(() -> unpacked(folder));
  }

  private interface Step {
    Path run() throws IOException;
  }

  /** Modules are tested side by side, each in a JVM of its own. */
  private synchronized Path alone(Step step) {
    try (FileChannel file =
        FileChannel.open(
            Files.createDirectories(home()).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      // Closing the file ends the lock.
      FileLock unused = file.lock();
      return step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path built(String module) throws IOException {
    String artifact = module.substring(module.lastIndexOf('/') + 1);
    Path jar = home().resolve(artifact + "-" + version + ".jar");
    if (!Files.exists(jar)) {
      build(unpacked(module), artifact, jar);
    }
    return jar;
  }

  private Path unpacked(String folder) throws IOException {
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
        Files.readString(
            unpacked("rootcause-core").resolve(file.formatted(from.replace('.', '/'))));
    Files.writeString(
        module.resolve(file.formatted(to.replace('.', '/'))),
        text.replace("package " + from, "package " + to));
  }

  private void build(Path module, String artifact, Path jar) throws IOException {
    List<String> classPath = new ArrayList<>(List.of(Jvm.otherLibraries()));
    if (!artifact.equals("rootcause-core")) {
      classPath.add(built("rootcause-core").toString());
    }
    if (artifact.endsWith("starter")) {
      classPath.add(built("rootcause-otel").toString());
      for (String logger : List.of("logback", "log4j2", "jul")) {
        if (Files.exists(unpacked("integrations/rootcause-" + logger))) {
          classPath.add(built("integrations/rootcause-" + logger).toString());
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
