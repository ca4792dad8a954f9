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
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Spring Boot example in several forms, each in a JVM of its own. */
final class Shops implements AutoCloseable {
  static final String CLINIC = "../examples/values/target/clinic-app.jar";
  private static final String SHOP = "../examples/spring-boot/target/shop-app.jar";

  private final Map<Integer, Process> processes = new HashMap<>();

  private final List<String> ports = new ArrayList<>();

  /**
   * Takes {@code page}, {@code json}, or {@code fresh} for the latter with no warming. Returns the
   * options that tell the benchmark the ports.
   */
  String[] start(String work, String earlier) throws IOException {
    List<String> all = unpack(SHOP, "target/shops");
    if (work.equals("page")) {
      // The clinic has no tracing, so it borrows the shop's jars.
      List<String> shops = all.subList(1, all.size());
      all = unpack(CLINIC, "target/shops");
      Set<Path> own =
          all.stream().map(jar -> Path.of(jar).getFileName()).collect(Collectors.toSet());
      all.addAll(
          shops.stream()
              .filter(
                  jar ->
                      !own.contains(Path.of(jar).getFileName())
                          && !jar.matches(".*(flux|reactor|netty)[^/]*"))
              .toList());
    }
    // The shop's own code throws reports, so core stays.
    List<String> bare =
        all.stream().filter(jar -> !jar.matches(".*/rootcause-(?!core)[^/]*")).toList();
    String main = mainOf(work.equals("page") ? CLINIC : SHOP);
    launch("with", all, main);
    launch("agent", bare, main, ValuesBenchmark.AGENT);
    if (earlier.isEmpty()) {
      launch("without", bare, main);
      // No two JVMs compile alike. This one shows by how much.
      launch("twin", bare, main);
      launch("file", bare, main, ValuesBenchmark.AGENT, ValuesBenchmark.FILE);
      if (work.equals("json")) {
        launch("tree", all, main, "-Drootcause.logs=tree");
        launch("samplerOff", all, main, "-Drootcause.sampler=off");
      }
    } else {
      List<String> theirs = unpack(SHOP.replace("..", earlier), "target/earlier-shops");
      launch("earlierWith", withOurJarsOf(theirs, all), main);
      launch(
          "earlierAgent",
          withOurJarsOf(theirs, bare),
          main,
          ValuesBenchmark.AGENT.replace("..", earlier));
    }
    List<String> works = work.equals("fresh") ? List.of() : worksOf(work);
    processes.keySet().stream()
        .map(
            port ->
                CompletableFuture.runAsync(
                    () -> warm(port, works), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    return ports.toArray(String[]::new);
  }

  /** The class path, with each jar of Rootcause's taken from another release's. */
  private static List<String> withOurJarsOf(List<String> release, List<String> classPath) {
    Map<String, String> byArtifact = new HashMap<>();
    release.stream()
        .filter(jar -> artifactOf(jar).startsWith("rootcause-"))
        .forEach(jar -> byArtifact.put(artifactOf(jar), jar));
    return classPath.stream().map(jar -> byArtifact.getOrDefault(artifactOf(jar), jar)).toList();
  }

  private static String artifactOf(String jar) {
    return jar.replaceAll(".*/|-\\d[^/]*$", "");
  }

  static List<String> worksOf(String kind) {
    return switch (kind) {
      case "page" -> List.of("page", "pageForTwo");
      case "json" -> List.of("fine", "failing");
      default -> List.of("failing");
    };
  }

  /** Returns the class path, which starts with the application's own classes. */
  private static List<String> unpack(String fatJar, String into) throws IOException {
    Path folder = Path.of(into).resolve(Path.of(fatJar).getFileName()).toAbsolutePath();
    List<String> all = new ArrayList<>(List.of(folder.resolve("BOOT-INF/classes").toString()));
    try (JarFile jar = new JarFile(fatJar)) {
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
    return all;
  }

  private static String mainOf(String fatJar) throws IOException {
    try (JarFile jar = new JarFile(fatJar)) {
      return jar.getManifest().getMainAttributes().getValue("Start-Class");
    }
  }

  /** The compiler needs about a minute for each service, so it gets work and then time. */
  private void warm(int port, List<String> works) {
    try {
      for (int burst = 0; burst < 5; burst++) {
        awaitQuiet(processes.get(port));
        for (int i = 0; i < 6_000 / (works.contains("page") ? 2 : 1); i++) {
          for (String work : works) {
            ShopBenchmark.call(port, work);
          }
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

  private void launch(String name, List<String> classPath, String main, String... options)
      throws IOException {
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
                String.join(File.pathSeparator, classPath)));
    command.addAll(List.of(options));
    command.addAll(List.of(main, "--server.port=" + port));
    // The clinic knows nothing of tracing, and Boot exports by default.
    command.add("--management.tracing.sampling.probability=0");
    for (String export :
        List.of("otlp.metrics.export", "tracing.export.otlp", "logging.export.otlp")) {
      command.add("--management." + export + ".enabled=false");
    }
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
