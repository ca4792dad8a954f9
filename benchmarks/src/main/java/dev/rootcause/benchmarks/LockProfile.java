package dev.rootcause.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Records every wait for a lock while 16 threads serve and log failing requests. */
final class LockProfile {
  private static final int THREADS = 16;

  private LockProfile() {}

  /** The milliseconds waited, by the innermost method outside the JDK. */
  static Map<String, Double> run() throws IOException, InterruptedException {
    Workload.Deep request = FailingBenchmark.requestOf("loggedWith");
    Callable<Object> load =
        () -> {
          for (int i = 0; i < 200; i++) {
            request.run(failure -> {});
          }
          return true;
        };
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    Path file = Files.createTempFile("locks", ".jfr");
    try (Recording recording = new Recording()) {
      threads.invokeAll(Collections.nCopies(THREADS, load));
      recording.enable("jdk.JavaMonitorEnter").withoutThreshold().withStackTrace();
      recording.enable("jdk.ThreadPark").withoutThreshold().withStackTrace();
      recording.start();
      threads.invokeAll(Collections.nCopies(THREADS, load));
      recording.stop();
      recording.dump(file);
      Map<String, Double> waits = new TreeMap<>();
      for (RecordedEvent wait : RecordingFile.readAllEvents(file)) {
        Stream.ofNullable(wait.getStackTrace())
            .flatMap(stack -> stack.getFrames().stream())
            .map(frame -> frame.getMethod().getType().getName() + "." + frame.getMethod().getName())
            .filter(method -> !method.matches("(java|jdk|sun)\\..*"))
            .findFirst()
            .filter(method -> !method.startsWith(LockProfile.class.getName()))
            .ifPresent(
                method -> waits.merge(method, wait.getDuration().toNanos() / 1e6, Double::sum));
      }
      return waits;
    } finally {
      threads.shutdown();
      Files.delete(file);
    }
  }
}
