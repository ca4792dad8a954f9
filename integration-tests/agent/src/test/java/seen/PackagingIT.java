package seen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import hosted.Installing;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** The ways in which an application may hold the library, or be started. */
class PackagingIT {
  @TempDir Path folder;

  private static String jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  /** The program, the library and its adapter, with the library under a name of the same length. */
  private String application(String name) throws IOException {
    UnaryOperator<String> moved =
        text ->
            text.replace("dev.rootcause", name).replace("dev/rootcause", name.replace('.', '/'));
    Path jar = folder.resolve("app.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("hosted/Installing.class"));
      out.write(
          moved
              .apply(
                  Files.readString(
                      Path.of("target/test-classes/hosted/Installing.class"), ISO_8859_1))
              .getBytes(ISO_8859_1));
      for (Class<?> member : List.of(Report.class, RootcauseLogback.class)) {
        try (ZipFile in = new ZipFile(jarOf(member))) {
          for (ZipEntry entry :
              in.stream().filter(it -> it.getName().matches("dev/.*[^/]")).toList()) {
            out.putNextEntry(new ZipEntry(moved.apply(entry.getName())));
            out.write(
                moved
                    .apply(new String(in.getInputStream(entry).readAllBytes(), ISO_8859_1))
                    .getBytes(ISO_8859_1));
          }
        }
      }
    }
    return String.join(
        File.pathSeparator,
        jar.toString(),
        jarOf(LoggerFactory.class),
        jarOf(ch.qos.logback.classic.Logger.class),
        jarOf(ch.qos.logback.core.Appender.class));
  }

  private static void assertWhole(Jvm jvm) {
    String output = jvm.run().output();

    assertThat(output.lines().filter(line -> line.contains("context of this failure")))
        .as(output)
        .hasSize(2);
    assertThat(output)
        .containsOnlyOnce("number=1")
        .containsOnlyOnce("number=2")
        .containsOnlyOnce("truck: T-52")
        .containsOnlyOnce("rootcause: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.rootcause", "app.shadedlib"})
  void library_relocatedOrNot_withItsAdapterOrNot_givesOneBlock(String name) throws IOException {
    Jvm jvm = Jvm.main(Installing.class).classPath(application(name)).options(Log.AGENT);

    assertWhole(jvm);
    assertWhole(jvm.arguments("install"));
  }

  @Test
  void libraryOnTheModulePath_works() throws IOException {
    String all = application("dev.rootcause");

    assertWhole(
        Jvm.main(Installing.class)
            .classPath("target/test-classes")
            .options(
                Log.AGENT,
                "--add-modules",
                "ALL-MODULE-PATH",
                "-p",
                jarOf(Report.class) + all.substring(all.indexOf(File.pathSeparator))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cacheMadeAheadOfTime_withTheAgentOrWithout_stillGivesValues(boolean trainsWithAgent)
      throws IOException {
    Path cache = folder.resolve("app.aot");
    String path = application("dev.rootcause");
    Supplier<Jvm> jvm = () -> Jvm.main(Installing.class).home(Jdk25.home()).classPath(path);
    String training =
        jvm.get()
            .options(
                "-XX:AOTCacheOutput=" + cache,
                trainsWithAgent ? Log.AGENT : "--add-modules=java.instrument")
            .run()
            .output();

    assertThat(training.contains("does nothing while")).isEqualTo(trainsWithAgent);
    assertWhole(jvm.get().options("-XX:AOTMode=on", "-XX:AOTCache=" + cache, Log.AGENT));
  }

  @Test
  void valuePackages_leaveCodeOutAndRefuseTheJdks() throws IOException {
    String output =
        Jvm.main(Installing.class)
            .classPath(application("dev.rootcause"))
            .options(Log.AGENT, "-Drootcause.value-packages=*,-hosted.Installing,java.util.zip")
            .run()
            .output();

    assertThat(output)
        .contains(
            "values missing in hosted.Installing: rootcause.value-packages leaves it out",
            "Values: on, in hosted, *, -hosted.Installing.")
        .containsOnlyOnce("java.util.zip is the JDK's")
        .doesNotContain("number=");
  }
}
