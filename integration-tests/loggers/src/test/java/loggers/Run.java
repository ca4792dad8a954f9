package loggers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.springframework.util.FileSystemUtils;
import shop.Launcher;

/** What a program left behind in some applications. Its files stay in {@code target/runs}. */
record Run(String output, List<Span> spans, List<LogRecord> records) {
  private static final ExecutorService TWO_AT_A_TIME = Executors.newFixedThreadPool(2);

  /** With {@code -Druns=PATTERN}, only the runs whose names have a match take place. */
  static boolean isWanted(String name) {
    return name.matches("(?i).*(" + System.getProperty("runs", "") + ").*");
  }

  static Path emptyFolder(String name) {
    Path folder = Path.of("target/runs", name).toAbsolutePath();
    FileSystemUtils.deleteRecursively(folder.toFile());
    return folder;
  }

  static CompletableFuture<Jvm.Result> start(Jvm jvm) {
    return CompletableFuture.supplyAsync(jvm::run, TWO_AT_A_TIME);
  }

  static CompletableFuture<Run> start(Class<?> program, List<App> apps, Consumer<Jvm> options) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (OtlpReceiver receiver = new OtlpReceiver()) {
            // An adapter finds JBoss's loggers only where that is the JVM's log manager.
            List<App> alone =
                apps.stream()
                    .filter(app -> app.stack() == Stack.JBOSS && app.way().hasAdapters())
                    .toList();
            String output =
                launch(
                    program,
                    apps.stream().filter(app -> !alone.contains(app)).toList(),
                    receiver,
                    options);
            if (!alone.isEmpty()) {
              output +=
                  launch(
                      program,
                      alone,
                      receiver,
                      options.andThen(
                          jvm ->
                              jvm.classPath(
                                      String.join(File.pathSeparator, alone.get(0).classPath()))
                                  .options(
                                      "-Djava.util.logging.manager=org.jboss.logmanager.LogManager")));
            }
            Files.writeString(apps.get(0).folder().resolveSibling("output"), output);
            return new Run(output, receiver.spans(), receiver.records());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        TWO_AT_A_TIME);
  }

  private static String launch(
      Class<?> program, List<App> apps, OtlpReceiver receiver, Consumer<Jvm> options)
      throws IOException {
    Jvm jvm =
        Jvm.main(Launcher.class)
            .classPath(String.join(File.pathSeparator, App.jars("")))
            .arguments(program.getName());
    for (App app : apps) {
      app.prepare();
      jvm.arguments(app.folder().toString());
    }
    options.accept(apps.get(0).way().flags(jvm, receiver));
    Jvm.Result result = jvm.run();
    return result.out() + result.err();
  }

  void assertFinished(App app) {
    assertThat(app.folder().resolve(Launcher.FINISHED))
        .withFailMessage(
            () ->
                app.folder()
                    + " did not finish. The JVM's output ends:\n"
                    + output.substring(Math.max(0, output.length() - 3_000)))
        .exists();
  }
}
