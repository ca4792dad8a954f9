package dev.rootcause.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The Spring Boot example in several forms, each in a JVM that stays warm between rounds. */
final class Shops implements AutoCloseable {
  private final Map<Integer, Process> processes = new HashMap<>();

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
    List<String> bare =
        all.stream().filter(jar -> !jar.matches(".*/rootcause-(?!core)[^/]*")).toList();
    launch("without", bare);
    // No two JVMs compile alike. This one shows by how much.
    launch("twin", bare);
    launch("with", all);
    launch("tree", all, "--rootcause.logs=tree");
    launch("samplerOff", all, "--rootcause.sampler=off");
    processes.keySet().stream()
        .map(port -> CompletableFuture.runAsync(() -> warm(port), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** The compiler needs about a minute for each shop, so it gets work and then time. */
  private void warm(int port) {
    try {
      for (int burst = 0; burst < 5; burst++) {
        awaitQuiet(processes.get(port));
        for (int i = 0; i < 12_000; i++) {
          ShopBenchmark.call(ShopBenchmark.url(port, i % 2 == 0), i % 2 == 0);
        }
      }
      awaitQuiet(processes.get(port));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void awaitQuiet(@Nullable Process shop) throws InterruptedException {
    for (long before = -1_000; ; Thread.sleep(1_000)) {
      long now = requireNonNull(shop).info().totalCpuDuration().orElseThrow().toMillis();
      if (now - before < 30) {
        return;
      }
      before = now;
    }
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
    processes.put(
        port,
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
    ports.add("-Dshop." + name + "=" + port);
  }

  @Override
  public void close() {
    processes.values().forEach(Process::destroyForcibly);
  }
}
