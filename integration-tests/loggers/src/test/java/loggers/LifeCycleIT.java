package loggers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.util.FileSystemUtils;
import shop.Container;

/** A web application that has the library comes and goes twice on a real Tomcat. */
class LifeCycleIT {
  @TestFactory
  List<DynamicTest> undeploying_leavesNothingBehindAndRedeployingWorks() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Way way : List.of(Way.EXTENSION, Way.ADAPTERS)) {
      String name = "tomcat-" + way.name().toLowerCase(Locale.ROOT);
      if (!Run.isWanted(name)) {
        continue;
      }
      Path folder = Run.emptyFolder(name);
      // Text only, because the Logstash encoder's own thread-locals keep a class loader.
      List<App> apps =
          Stream.of(Stack.LOGBACK, Stack.LOG4J, Stack.JUL)
              .map(stack -> App.in(folder, way, stack, true).with(List.of(Layout.TEXT)))
              .toList();
      CompletableFuture<Jvm.Result> run = Run.start(way.flags(tomcat(folder, apps), null));
      tests.add(dynamicTest(name, () -> checkTomcat(folder, run.join())));
      for (App app : apps) {
        for (String life : List.of("first", "second")) {
          String visit = app.name() + "-" + life;
          String title = name + "/" + visit;
          tests.add(dynamicTest(title, () -> checkEntries(title, app, visit, run.join().err())));
          tests.add(
              dynamicTest(
                  title + " collected",
                  () -> assertThat(run.join().out()).as(title).contains(visit + " was collected")));
        }
      }
    }
    return tests;
  }

  private static Jvm tomcat(Path folder, List<App> apps) throws IOException {
    Jvm jvm =
        Jvm.main(Container.class)
            .classPath(String.join(File.pathSeparator, App.jars("tomcat-[^/]*")))
            .options(
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                // With these, Tomcat names what an application leaves behind.
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED",
                "-Djava.util.logging.SimpleFormatter.format=tomcat: %5$s%6$s%n")
            .arguments(folder.resolve("tomcat").toString());
    for (App app : apps) {
      assemble(app);
      jvm.arguments(app.folder().toString());
    }
    return jvm;
  }

  private static void checkTomcat(Path folder, Jvm.Result result) throws IOException {
    Path output = Files.writeString(folder.resolve("output"), result.out() + result.err());
    assertThat(result.exitCode()).as("%s, after:\n%s", output, result.out()).isZero();
    assertThat(
            result
                .err()
                .lines()
                .filter(line -> line.startsWith("tomcat: Illegal access"))
                .distinct())
        .as("%s", output)
        .isEmpty();
  }

  private static void checkEntries(String title, App app, String visit, String log)
      throws IOException {
    for (Output output : app.outputs()) {
      assertThat(Entry.read(app, output))
          .as("%s/%s", title, output.name())
          .filteredOn(entry -> entry.words().get(1).equals(visit))
          .map(Entry::blocks)
          .singleElement()
          .asString()
          .containsOnlyOnce(Entry.HEADING)
          .contains("at span charge{", visit);
    }
    // Of the adapters, only that of java.util.logging sees Tomcat's own log.
    if (app.way() == Way.EXTENSION || app.stack() == Stack.JUL) {
      assertThat(entry(log, "uncaught " + visit))
          .as(title)
          .containsOnlyOnce(Entry.HEADING)
          .contains("at report Cannot reserve", "at value shelf: 7", "at span charge{");
    }
    for (String path : List.of("/after", "/stale")) {
      String entry = entry(log, path + " " + visit);
      if (app.way() == Way.EXTENSION) {
        assertThat(entry)
            .as(title)
            .containsOnlyOnce(Entry.HEADING)
            .contains("url.path=\"" + path + "\"")
            .doesNotContain("charge{");
      } else {
        assertThat(entry).as(title).doesNotContain("rootcause");
      }
    }
  }

  private static String entry(String log, String text) {
    List<String> found =
        Stream.of(log.split("(?m)^tomcat: ")).filter(entry -> entry.contains(text)).toList();
    assertThat(found).as(text).hasSize(1);
    return found.get(0);
  }

  private static void assemble(App app) throws IOException {
    app.prepare();
    Path lib = Files.createDirectories(app.folder().resolve("WEB-INF/lib"));
    for (String entry : app.classPath()) {
      Path path = Path.of(entry);
      if (Files.isDirectory(path)) {
        FileSystemUtils.copyRecursively(path, lib.resolveSibling("classes"));
      } else {
        Files.copy(path, lib.resolve(path.getFileName()));
      }
    }
  }
}
