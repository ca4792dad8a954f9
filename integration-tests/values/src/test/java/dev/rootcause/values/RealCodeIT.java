package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shop.CoreTests;
import shop.Link;

class RealCodeIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "on JDK 25: {0}")
  @ValueSource(booleans = {false, true})
  void everyClassOfRealJars_linksAsItDoesUnwoven(boolean onJdk25) throws IOException {
    Path home = onJdk25 ? Jdk25.home() : Path.of(System.getProperty("java.home"));
    String[] jars =
        Stream.of(new File("target/jars").listFiles())
            .map(File::getPath)
            .sorted()
            .toArray(String[]::new);
    List<String> plain = link(home, jars, Agents.probe(folder));
    List<String> woven =
        link(
            home,
            jars,
            Agents.ROOTCAUSE,
            Agents.probe(folder),
            "-Drootcause.value-packages=com,org,kotlin,kotlinx,junit");

    assertThat(starting("failed ", woven))
        .isEqualTo(starting("failed ", plain))
        .noneMatch(line -> line.endsWith("VerifyError"));
    // The rest are interfaces, annotations and the like.
    assertThat(starting("woven ", woven))
        .hasSize(7)
        .allMatch(line -> Integer.parseInt(line.replaceAll(".* ", "")) >= 50);
  }

  private static List<String> link(Path home, String[] jars, String... options) {
    return Jvm.main(Link.class)
        .home(home)
        .classPath("target/test-classes")
        .options(options)
        .arguments(jars)
        .run()
        .output()
        .lines()
        .toList();
  }

  private static List<String> starting(String start, List<String> lines) {
    return lines.stream().filter(line -> line.startsWith(start)).toList();
  }

  @Test
  void coresOwnTests_passWoven() throws IOException {
    Path core = Project.file("rootcause-core/target");
    String classPath =
        String.join(
            File.pathSeparator,
            core.resolve("test-classes").toString(),
            core.resolve("classes").toString(),
            System.getProperty("java.class.path"));
    ProcessBuilder tests =
        Jvm.main(CoreTests.class)
            .classPath(classPath)
            .options(
                Agents.ROOTCAUSE, Agents.probe(folder), "-Drootcause.value-packages=dev.rootcause")
            .options("-Xss320k", "--add-opens", "java.base/java.lang=ALL-UNNAMED")
            .arguments(core.resolve("test-classes").toString())
            .process();

    assertThat(Jvm.run(tests.directory(core.getParent().toFile())).output())
        .contains("failed 0")
        .containsPattern("passed \\d{3}")
        .containsPattern("woven \\d{2}");
  }
}
