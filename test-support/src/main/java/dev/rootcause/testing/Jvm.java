package dev.rootcause.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a program in a JVM of its own, free of the caller's Rootcause and OpenTelemetry settings.
 */
public final class Jvm {
  private static final int TIMEOUT_SECONDS = 180;

  private final List<String> options = new ArrayList<>();
  private final List<String> program = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", "C.UTF-8"));
  private Path home = Path.of(System.getProperty("java.home"));
  private String classPath = System.getProperty("java.class.path");

  private Jvm(String... program) {
    this.program.addAll(List.of(program));
  }

  /** Runs a main class, by default on the test's own class path. */
  public static Jvm main(Class<?> main) {
    return new Jvm(main.getName());
  }

  /** Runs what follows the options on a {@code java} command line, such as {@code -jar app.jar}. */
  public static Jvm program(String... words) {
    return new Jvm(words);
  }

  /** The test's class path without the main code of any module of this project. */
  public static String otherLibraries() {
    return Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator))
        .filter(
            entry ->
                entry.endsWith("test-classes")
                    || !entry.matches(".*(/target/classes|/rootcause-[^/]*jar)"))
        .collect(Collectors.joining(java.io.File.pathSeparator));
  }

  public Jvm options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  public Jvm arguments(String... more) {
    program.addAll(List.of(more));
    return this;
  }

  public Jvm env(String name, String value) {
    environment.put(name, value);
    return this;
  }

  public Jvm classPath(String classPath) {
    this.classPath = classPath;
    return this;
  }

  public Jvm home(Path home) {
    this.home = home;
    return this;
  }

  /** The process, not yet started, for tests that talk to it while it runs. */
  public ProcessBuilder process() {
    List<String> command = new ArrayList<>();
    command.add(home.resolve("bin/java").toString());
    // These JVMs end before they would gain from the optimizing compiler, or from freeing classes.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:MetaspaceSize=256m", "-cp", classPath));
    command.addAll(options);
    command.addAll(program);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeIf(n -> n.matches("(ROOTCAUSE|OTEL|JAVA_TOOL)_.*|NO_COLOR"));
    builder.environment().putAll(environment);
    return builder;
  }

  /** Runs the program to its end. */
  public Result run() {
    return run(process());
  }

  /** Runs any process to its end, and kills it if it hangs. */
  public static Result run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("jvm", ".out");
      Path err = Files.createTempFile("jvm", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
          throw new AssertionError("Still running:\n" + read(out) + read(err));
        }
        return new Result(process.exitValue(), read(out), read(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private static String read(Path file) throws IOException {
    return Timeless.of(new String(Files.readAllBytes(file), UTF_8));
  }

  /** What a process left behind. */
  public record Result(int exitCode, String out, String err) {
    /** Standard output, then standard error. Fails the test unless the exit code is 0. */
    public String output() {
      if (exitCode != 0) {
        throw new AssertionError("Exit code " + exitCode + ":\n" + out + err);
      }
      return out + err;
    }
  }
}
