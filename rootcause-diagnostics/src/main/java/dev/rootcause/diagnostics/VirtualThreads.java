package dev.rootcause.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.rootcause.internal.door.GuardDoor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists virtual threads, which the JDK only offers as a thread dump in a file. */
final class VirtualThreads {
  private static final Pattern THREAD = Pattern.compile("(#\\d+) \"(.*)\"( virtual)?[^\"]*");
  private static final Pattern FRAME =
      Pattern.compile(
          "\\s+(?:at )?(?:[^/\\s]*/){0,2}([^/\\s]+)\\.([^.(]+)\\(([^:]*)(?::(\\d{1,9}))?\\)");

  private VirtualThreads() {}

  /** Gives each one's name and frames. Before Java 21 there are none. */
  static void forEach(BiConsumer<String, List<StackTraceElement>> action) {
    if (Runtime.version().feature() < 21) {
      return;
    }
    try {
      Path folder = Files.createTempDirectory("rootcause").toAbsolutePath();
      Path file = folder.resolve("threads.txt");
      try {
        dump(file);
        parse(file, action);
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      GuardDoor.warnOnce("virtual threads", "Virtual threads could not be listed", e);
    }
  }

  private static void dump(Path file) throws ReflectiveOperationException {
    Class<HotSpotDiagnosticMXBean> type = HotSpotDiagnosticMXBean.class;
    Class<?> format = Class.forName(type.getName() + "$ThreadDumpFormat");
    type.getMethod("dumpThreads", String.class, format)
        .invoke(
            ManagementFactory.getPlatformMXBean(type),
            file.toString(),
            format.getField("TEXT_PLAIN").get(null));
  }

  private static void parse(Path file, BiConsumer<String, List<StackTraceElement>> action)
      throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        Matcher thread = THREAD.matcher(line);
        if (thread.matches() && thread.group(3) != null) {
          action.accept(
              thread.group(2).isEmpty() ? thread.group(1) : thread.group(2), frames(lines));
        }
      }
    }
  }

  private static List<StackTraceElement> frames(BufferedReader lines) throws IOException {
    List<StackTraceElement> frames = new ArrayList<>();
    for (String line; (line = lines.readLine()) != null && !line.isEmpty(); ) {
      Matcher frame = FRAME.matcher(line);
      if (frame.matches()) {
        int number = frame.group(4) == null ? -1 : Integer.parseInt(frame.group(4));
        frames.add(new StackTraceElement(frame.group(1), frame.group(2), frame.group(3), number));
      }
    }
    return frames;
  }
}
