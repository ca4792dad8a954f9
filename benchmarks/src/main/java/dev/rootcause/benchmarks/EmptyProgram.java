package dev.rootcause.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A program whose {@code main} is empty, and an agent that does nothing. */
@State(Scope.Thread)
public class EmptyProgram {
  private static final String FOLDER = "target/empty-" + ProcessHandle.current().pid() + "/";
  static final String IDLE_AGENT = "-javaagent:" + FOLDER + "idle.jar";

  @Setup
  public void build() throws IOException {
    Files.createDirectories(Path.of(FOLDER));
    write(
        "Empty.java", "package app; public class Empty { public static void main(String[] a) {} }");
    write("Idle.java", "public class Idle { public static void premain(String options) {} }");
    write("manifest", "Premain-Class: Idle\n");
    tool("javac", "-g -d @classes @Empty.java @Idle.java");
    tool("jar", "cfm @idle.jar @manifest -C @classes Idle.class");
  }

  void run(String agent) throws IOException, InterruptedException {
    Process program =
        new ProcessBuilder(Ratios.JAVA, agent, "-cp", FOLDER + "classes", "app.Empty")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (program.waitFor() != 0) {
      throw new IllegalStateException("It failed with " + agent);
    }
  }

  private static void write(String file, String text) throws IOException {
    Files.writeString(Path.of(FOLDER, file), text);
  }

  /** An at sign stands for the folder. */
  private static void tool(String name, String words) {
    String[] arguments = words.replace("@", FOLDER).split(" ", -1);
    if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments) != 0) {
      throw new IllegalStateException(name + " failed");
    }
  }
}
