package dev.rootcause.testing;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JDK's compiler and jar tool, in this JVM. */
public final class JdkTools {
  private JdkTools() {}

  /** Compiles the Java files in a folder, and fails the test if they do not compile. */
  public static void compile(Path sources, String classPath, Path into) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-g",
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

  static void run(String tool, List<String> words) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    if (ToolProvider.findFirst(tool).orElseThrow().run(out, out, words.toArray(String[]::new))
        != 0) {
      throw new AssertionError(text.toString());
    }
  }
}
