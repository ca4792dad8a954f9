package dev.rootcause.diagnostics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a report file says of the process. Never the environment or the command line. */
final class ProcessFacts {
  private final String name;
  private final String version;
  private final String host = host();

  ProcessFacts(String name, String version) {
    this.name = name;
    this.version = version;
  }

  /** Takes the name and version from the manifest of the class that called into this package. */
  static ProcessFacts ofCaller() {
    Class<?> caller =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(frames -> frames.skip(2).findFirst())
            .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
            .orElse(ProcessFacts.class);
    Package manifest = caller.getPackage();
    return new ProcessFacts(
        Objects.requireNonNullElse(manifest.getImplementationTitle(), caller.getName()),
        Objects.requireNonNullElse(manifest.getImplementationVersion(), "unknown"));
  }

  Map<String, Object> now(String reason, String thread) {
    Runtime runtime = Runtime.getRuntime();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("reason", reason);
    facts.put("application", new TreeMap<>(Map.of("name", name, "version", version)));
    facts.put("time", Instant.now().toString());
    facts.put("thread", thread.substring(0, Math.min(256, thread.length())));
    facts.put("host", host);
    facts.put("user", properties("user.name"));
    facts.put("pid", ProcessHandle.current().pid());
    facts.put("os", properties("os.name", "os.version", "os.arch"));
    facts.put("jvm", properties("java.vm.name", "java.runtime.version"));
    facts.put("processors", runtime.availableProcessors());
    long committed = runtime.totalMemory();
    long used = committed - runtime.freeMemory();
    facts.put(
        "memory",
        new TreeMap<>(Map.of("used", used, "committed", committed, "max", runtime.maxMemory())));
    return facts;
  }

  private static String properties(String... names) {
    return Stream.of(names).map(System::getProperty).collect(Collectors.joining(" "));
  }

  /** InetAddress would ask a name server, which can hang. */
  private static String host() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException | RuntimeException notLinux) {
      String windows = System.getenv("COMPUTERNAME");
      return windows != null ? windows : System.getenv().getOrDefault("HOSTNAME", "unknown");
    }
  }
}
