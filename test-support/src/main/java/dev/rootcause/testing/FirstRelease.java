package dev.rootcause.testing;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The jars of release 0.1.0, built from the repository's history. */
public final class FirstRelease {
  private static final String COMMIT = "fd632a0";
  // In the calling module, since modules are built side by side.
  private static final Path HOME = Path.of("target/release-0.1.0").toAbsolutePath();

  private FirstRelease() {}

  /**
   * A module's jar, such as that of {@code rootcause-core}. It is compiled once, against the other
   * libraries on the test's class path. Skips the calling test, and says so, without the history.
   */
  public static synchronized Path jar(String module) {
    String artifact = module.substring(module.lastIndexOf('/') + 1);
    Path jar = HOME.resolve(artifact + "-0.1.0.jar");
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
  public static synchronized Path source(String folder) throws IOException {
    if (!Files.exists(HOME.resolve("source/pom.xml"))) {
      Path into = Files.createDirectories(HOME.resolve("source"));
      String archive = HOME.resolve("source.zip").toString();
      ProcessBuilder git =
          new ProcessBuilder("sh", "-c", "git archive -o \"$0\" " + COMMIT, archive);
      if (Jvm.run(git.directory(Project.file("").toFile())).exitCode() != 0) {
        String reason = "SKIPPED: this clone lacks commit " + COMMIT + ", which is release 0.1.0";
        System.err.println(reason);
        Assumptions.abort(reason);
      }
      String tool = Path.of(System.getProperty("java.home"), "bin/jar").toString();
      Jvm.run(new ProcessBuilder(tool, "xf", archive).directory(into.toFile())).output();
    }
    return HOME.resolve("source").resolve(folder);
  }

  /** Compiles the Java files in a folder, and fails the test if they do not compile. */
  public static void compile(Path sources, String classPath, Path into) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "--release",
                "17",
                "-cp",
                classPath,
                "-d",
                into.toString()));
    // Core's sealed types only compile in a named module.
    boolean named = sources.toString().contains("rootcause-core");
    if (named) {
      String modules =
          Stream.of(classPath.split(File.pathSeparator))
              .filter(jar -> jar.matches(".*/(slf4j-api|jspecify)-[^/]*"))
              .collect(Collectors.joining(File.pathSeparator));
      words.addAll(List.of("--module-path", modules));
    }
    try (Stream<Path> files = Files.walk(sources)) {
      files
          .map(Path::toString)
          .filter(name -> name.endsWith(".java") && (named || !name.endsWith("module-info.java")))
          .forEach(words::add);
    }
    run("javac", words);
  }

  private static void build(Path module, String artifact, Path jar) throws IOException {
    List<String> classPath = new ArrayList<>(List.of(Jvm.otherLibraries()));
    if (!artifact.equals("rootcause-core")) {
      classPath.add(jar("rootcause-core").toString());
    }
    if (artifact.endsWith("starter")) {
      classPath.add(jar("rootcause-otel").toString());
    }
    Path classes = module.resolve("classes");
    compile(module.resolve("src/main/java"), String.join(File.pathSeparator, classPath), classes);
    Path maven =
        Files.createDirectories(classes.resolve("META-INF/maven/dev.rootcause/" + artifact));
    Files.writeString(maven.resolve("pom.properties"), "version=0.1.0");
    List<String> words =
        new ArrayList<>(List.of("cf", jar.toString(), "-C", classes.toString(), "."));
    Path resources = module.resolve("src/main/resources");
    if (Files.exists(resources)) {
      words.addAll(List.of("-C", resources.toString(), "."));
    }
    run("jar", words);
  }

  private static void run(String tool, List<String> words) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    if (ToolProvider.findFirst(tool).orElseThrow().run(out, out, words.toArray(String[]::new))
        != 0) {
      throw new AssertionError(text.toString());
    }
  }
}
