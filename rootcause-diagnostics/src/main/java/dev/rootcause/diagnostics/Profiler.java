package dev.rootcause.diagnostics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/**
 * Samples running Java code every 10 ms with JDK Flight Recorder. Waiting threads are not sampled.
 *
 * <pre>{@code
 * try (Profiler profiler = Profiler.start()) {
 *   work();
 *   System.out.println(profiler.stop());
 * }
 * }</pre>
 *
 * <p>The recorder keeps the innermost 64 frames, unless the JVM is started with {@code
 * -XX:FlightRecorderOptions=stackdepth=256} or the like. File names are guessed from the class.
 */
public final class Profiler implements AutoCloseable {
  private static final String EVENT = "jdk.ExecutionSample";

  /** A profiler that is left running keeps its latest samples only. */
  private static final long MAX_BYTES = 64 << 20;

  private final Recording recording = new Recording();

  private Profiler() {}

  /**
   * Starts sampling all threads.
   *
   * @throws IllegalStateException if this JVM has no Flight Recorder
   */
  public static Profiler start() {
    Profiler profiler = new Profiler();
    profiler.recording.setName("rootcause");
    profiler.recording.setMaxSize(MAX_BYTES);
    profiler.recording.enable(EVENT).withPeriod(Duration.ofMillis(10));
    profiler.recording.start();
    return profiler;
  }

  /**
   * Stops sampling, closes this profiler, and returns what it saw.
   *
   * @throws IllegalStateException if it is stopped or closed already
   * @throws UncheckedIOException if the temporary directory cannot hold the recording
   */
  public Profile stop() {
    try (recording) {
      recording.stop();
      Path file = Files.createTempFile("rootcause", ".jfr");
      try {
        recording.dump(file);
        return new Profile(read(file));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops sampling, and drops the samples. */
  @Override
  public void close() {
    recording.close();
  }

  private static MergedStacks read(Path file) throws IOException {
    MergedStacks stacks = new MergedStacks();
    try (RecordingFile events = new RecordingFile(file)) {
      while (events.hasMoreEvents()) {
        RecordedEvent event = events.readEvent();
        if (event.getEventType().getName().equals(EVENT) && event.getStackTrace() != null) {
          List<StackTraceElement> frames =
              event.getStackTrace().getFrames().stream().map(Profiler::frame).toList();
          stacks.add(MergedStacks.visible(frames), null);
        }
      }
    }
    return stacks;
  }

  /** The recorder keeps no file names. This guess is right for Java's public classes. */
  private static StackTraceElement frame(RecordedFrame frame) {
    String type = frame.getMethod().getType().getName();
    int start = type.lastIndexOf('.') + 1;
    int nested = type.indexOf('$', start);
    String file = type.substring(start, nested < 0 ? type.length() : nested) + ".java";
    return new StackTraceElement(type, frame.getMethod().getName(), file, frame.getLineNumber());
  }
}
