package dev.rootcause.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs benchmarks side by side, each in a fork of its own, with one {@link Baton} between them. */
final class Forks {
  private static final String CLASS_PATH = "java.class.path";
  private static final String OWN = System.getProperty(CLASS_PATH);

  private Forks() {}

  /** Takes names as a {@link Row} has them. */
  static Map<String, RunResult> run(List<String> names, String earlier) throws Exception {
    // Each runner wants JMH's lock for itself, but the baton keeps them apart.
    System.setProperty("jmh.ignoreLock", "true");
    Map<String, Future<RunResult>> running = new HashMap<>();
    try (Baton baton = new Baton()) {
      for (String name : names) {
        // JMH gives a fork the class path that this property has at that moment.
        System.setProperty(CLASS_PATH, name.endsWith(Row.EARLIER) ? classPathOf(earlier) : OWN);
        FutureTask<RunResult> fork =
            new FutureTask<>(new Runner(optionsOf(name, baton, earlier).build())::runSingle);
        running.put(name, fork);
        new Thread(fork).start();
        baton.admit();
      }
      baton.passAround();
    } finally {
      System.setProperty(CLASS_PATH, OWN);
    }
    Map<String, RunResult> results = new HashMap<>();
    for (Map.Entry<String, Future<RunResult>> fork : running.entrySet()) {
      results.put(fork.getKey(), fork.getValue().get());
    }
    return results;
  }

  private static ChainedOptionsBuilder optionsOf(String name, Baton baton, String earlier) {
    String[] words = name.replace(Row.EARLIER, "").split(" ", -1);
    List<String> flags = new ArrayList<>(List.of(baton.jvmOption()));
    if (name.endsWith(Row.EARLIER) && words[0].matches(".*(Woven|WithFile)")) {
      String agent = ValuesBenchmark.AGENT.replace("..", earlier);
      // Of two copies of the agent, only the first runs.
      flags.add(words[0].matches("(empty|start|wireMock).*") ? "-Dagent=" + agent : agent);
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("Benchmark\\." + words[0] + "$")
            .jvmArgsPrepend(flags.toArray(String[]::new))
            .addProfiler("gc")
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return words.length == 1 ? options : options.param("work", words[1]);
  }

  /** This JVM's class path, with each of our modules taken from the checkout. */
  private static String classPathOf(String checkout) {
    Path project = Path.of("..").toAbsolutePath().normalize();
    return Stream.of(OWN.split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .map(
            entry ->
                entry.startsWith(project) && !entry.startsWith(project.resolve("benchmarks"))
                    ? Path.of(checkout).resolve(project.relativize(entry))
                    : entry)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
