package dev.rootcause.benchmarks;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The Spring Boot example in several forms, each in a JVM that stays warm between rounds. */
final class Shops implements AutoCloseable {
  private final List<Process> processes = new ArrayList<>();

  /** The options that tell {@link ShopBenchmark} where they are. */
  final List<String> ports = new ArrayList<>();

  void start(Path project) throws IOException {
    Path folder = Files.createDirectories(project.resolve("benchmarks/target/shop"));
    List<String> all = new ArrayList<>(List.of(folder.resolve("BOOT-INF/classes").toString()));
    try (JarFile jar =
        new JarFile(project.resolve("examples/spring-boot/target/shop-app.jar").toFile())) {
      for (JarEntry entry :
          jar.stream()
              .filter(it -> !it.isDirectory() && it.getName().startsWith("BOOT-INF/"))
              .toList()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.write(file, jar.getInputStream(entry).readAllBytes());
        if (entry.getName().endsWith(".jar")) {
          all.add(file.toString());
        }
      }
    }
    // The example's own code throws reports, so core stays.
    launch(
        "without", all.stream().filter(jar -> !jar.matches(".*/rootcause-(?!core)[^/]*")).toList());
    launch("with", all);
    launch("tree", all, "--rootcause.logs=tree");
    launch("samplerOff", all, "--rootcause.sampler=off");
  }

  private void launch(String name, List<String> classPath, String... arguments) throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Ratios.JAVA,
                "-Xms512m",
                "-Xmx512m",
                "-XX:+UseG1GC",
                "-cp",
                String.join(File.pathSeparator, classPath),
                "shop.ShopApplication",
                "--server.port=" + port));
    command.addAll(List.of(arguments));
    processes.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
    ports.add("-Dshop." + name + "=" + port);
  }

  @Override
  public void close() {
    processes.forEach(Process::destroyForcibly);
  }
}
