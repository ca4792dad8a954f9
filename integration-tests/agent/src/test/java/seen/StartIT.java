package seen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import hosted.FailsAtOnce;
import hosted.SetsDefaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first moments of a program under the agent. */
class StartIT {
  private static Jvm program(String option) {
    return Jvm.main(FailsAtOnce.class).classPath("target/test-classes").options(Log.AGENT, option);
  }

  /** With the larger heap, the agent gets ready beside the program. */
  @ParameterizedTest
  @ValueSource(strings = {"-Xmx2g", "-Xmx64m"})
  void failureInTheFirstLine_hasItsValuesAndKeepsTheInterrupt(String heap) {
    assertThat(program(heap).run().output())
        .containsOnlyOnce("truck=52")
        .containsOnlyOnce("rootcause: ")
        .contains("seen=1", "interrupted: true", "rootcause-caught")
        .doesNotContain("rootcause-start");
  }

  @Test
  void defaultsOfTheJdk_canStillBeSetByTheProgram() {
    for (Path jdk : jdks()) {
      Jvm jvm = Jvm.main(SetsDefaults.class).classPath("target/test-classes").home(jdk);
      String without = jvm.run().output();

      assertThat(jvm.options(Log.AGENT).run().out()).isEqualTo(without).startsWith("13\n");
    }
  }

  private static List<Path> jdks() {
    return List.of(Path.of(System.getProperty("java.home")), Jdk25.home());
  }

  @Test
  void start_needsNoManagementClassesAndLinksNoLambdaOfOurs(@TempDir Path folder)
      throws IOException {
    Path log = folder.resolve("classes.log");
    for (Path jdk : jdks()) {
      program("-Xlog:class+load:file=" + log).home(jdk).run().output();

      assertThat(Files.readAllLines(log))
          .anyMatch(line -> line.matches(".* dev\\.rootcause\\.\\S*\\$\\$Lambda\\d+ .*"))
          .noneMatch(line -> line.matches(".* dev\\.rootcause\\.\\S*\\$\\$Lambda\\S*/0x.*"))
          .noneMatch(line -> line.contains("java.lang.management."));
    }
  }
}
