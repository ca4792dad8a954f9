package loggers;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import loggers.Output.Route;
import shop.Application;
import shop.Application.Spans;
import shop.Launcher;

/**
 * One application: its class path, its configuration and the folder of its logs.
 *
 * @param library whether it has our library, and so can make reports
 */
record App(Path folder, Way way, Stack stack, boolean library, List<Layout> layouts) {
  static App in(Path parent, Way way, Stack stack, boolean library) {
    String name = stack.name().toLowerCase(Locale.ROOT) + (library ? "" : "-plain");
    return new App(parent.resolve(name), way, stack, library, Layout.USUAL);
  }

  /** Those that share a JVM: first the ones with no class of ours, then those with the library. */
  static List<App> allIn(Path parent, Way way, List<Stack> plain, List<Stack> library) {
    return Stream.concat(
            plain.stream().map(stack -> in(parent, way, stack, false)),
            library.stream().map(stack -> in(parent, way, stack, true)))
        .toList();
  }

  App with(List<Layout> only) {
    return new App(folder, way, stack, library, only);
  }

  List<Output> outputs() {
    return stack.outputs().stream().filter(it -> layouts.contains(it.layout())).toList();
  }

  /** The outputs that one more logger writes to, all with one call. */
  List<Output> fanOut() {
    List<Layout> two = outputs().stream().map(Output::layout).distinct().limit(2).toList();
    return outputs().stream()
        .filter(it -> two.contains(it.layout()) && (it.route() != Route.DISRUPTOR || it.isRoot()))
        .toList();
  }

  /** In the order in which they are called. */
  List<String> loggers() {
    return Stream.concat(outputs().stream().map(Output::name), Stream.of(Application.FAN_OUT))
        .toList();
  }

  String name() {
    return folder.getFileName().toString();
  }

  /** The test's own classes, and those of its jars whose paths end as the pattern says. */
  static List<String> jars(String pattern) {
    return Stream.concat(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)),
            Stream.of("target/logback-1.2", "target/log4j-2.17")
                .flatMap(old -> Stream.of(new File(old).listFiles()))
                .map(File::getAbsolutePath))
        .filter(path -> path.endsWith("test-classes") || path.matches(".*/(" + pattern + ")"))
        .toList();
  }

  List<String> classPath() {
    List<String> names = new ArrayList<>();
    if (library) {
      names.add(
          "rootcause-(core|diagnostics)|slf4j-api"
              + (way.spans == Spans.NONE ? "" : "|rootcause-otel"));
    }
    if (way.needsSetUp() || way.spans == Spans.BOOT) {
      names.add("rootcause-(logback|log4j2|jul|examples-basics)");
    }
    if (stack.isBoot()) {
      names.add("spring-(boot|boot-autoconfigure|core|context|beans|aop|expression)");
      names.add("commons-logging|micrometer-(observation|commons)");
    }
    names.add(
        switch (way.spans) {
          case NONE -> "";
          case AGENT -> "opentelemetry-(api|context|common)";
          case OWN_SDK -> "opentelemetry-(api|context|common|sdk[a-z-]*)";
          case BOOT ->
              "(rootcause-spring|spring|micrometer|context|aopalliance|opentelemetry(?!-proto))[a-z-]*";
        });
    return jars(stack.jars() + "|(" + String.join("|", names) + ")-\\d[^/]*");
  }

  /** Writes what the {@link Launcher} and the logger read. */
  void prepare() throws IOException {
    Files.createDirectories(folder);
    Properties set = new Properties();
    set.put("shop.name", name());
    set.put("shop.folder", folder.toString());
    set.put("shop.class-path", String.join(File.pathSeparator, classPath()));
    set.put("shop.logger", stack.logger);
    set.put("shop.outputs", names(outputs()));
    set.put("shop.fan-out", names(fanOut()));
    set.put("shop.loggers", String.join(",", loggers()));
    set.put("shop.spans", way.spans.name());
    set.put("shop.boot", String.valueOf(stack.isBoot()));
    set.put("shop.adapter", String.valueOf(way.hasAdapters()));
    set.put("shop.library", String.valueOf(library));
    Path file = folder.resolve("logging.xml");
    boolean logback = stack.logger.equals("Logback");
    if (logback || stack.logger.equals("Log4j")) {
      Files.writeString(
          file, logback ? Configuration.logback(this, false) : Configuration.log4j(this));
      Files.writeString(
          folder.resolve("filtered.xml"),
          logback ? Configuration.logback(this, true) : Configuration.log4j(this));
      set.put(
          stack.isBoot()
              ? "logging.config"
              : logback ? "logback.configurationFile" : "log4j.configurationFile",
          file.toString());
    }
    set.put("java.util.logging.SimpleFormatter.format", "%5$s%6$s%n");
    // The default buffers take longer to allocate than all the logging does.
    set.put("log4j2.asyncLoggerRingBufferSize", "1024");
    set.put("log4j2.asyncLoggerConfigRingBufferSize", "1024");
    if (stack.isAllAsync()) {
      set.put(
          "log4j2.contextSelector",
          "org.apache.logging.log4j.core.async.AsyncLoggerContextSelector");
    }
    try (Writer out = Files.newBufferedWriter(folder.resolve(Launcher.PROPERTIES))) {
      set.store(out, null);
    }
  }

  private static String names(List<Output> outputs) {
    return outputs.stream().map(Output::name).collect(joining(","));
  }
}
