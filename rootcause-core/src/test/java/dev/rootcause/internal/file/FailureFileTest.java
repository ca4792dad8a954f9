package dev.rootcause.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.testing.FailureLines;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** A program that has the library alone, and no hook. */
class FailureFileTest {
  @TempDir Path folder;

  public static final class Program {
    private Program() {}

    @SuppressWarnings("UnusedVariable")
    public static void main(String[] args) {
      Report dropped = new Report("inner").attach("order", "o-9").context("dropped");
      LoggerFactory.getLogger("shop").error("failed", new Report("through a plain logger"));
      Reports.print(new Report("printed"));
      Report twice = new Report("logged twice");
      LoggedFailure.capture(twice);
      LoggedFailure.capture(twice.context("and wrapped"));
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> LoggedFailure.capture(new Error("at exit"))));
      System.out.println("pid=" + ProcessHandle.current().pid());
      System.exit(0);
    }
  }

  private static String run(Object path, String... options) {
    return Jvm.main(Program.class)
        .options("-Drootcause.file=" + path)
        .options(options)
        .run()
        .output();
  }

  private static List<String> summary(Path file) throws IOException {
    return FailureLines.with(file, "").stream()
        .map(line -> line.replaceFirst(".*?\"logged\":(\\w+).*?\"message\":\"(.*?)\".*", "$1 $2"))
        .toList();
  }

  @Test
  void eachFailure_hasOneLineByTheTimeThatTheJvmEnds() throws IOException {
    String pid = run(folder.resolve("f-%p")).replaceFirst("(?s).*pid=(\\d+).*", "$1");
    Path file = folder.resolve("f-" + pid);

    assertThat(summary(file))
        .containsExactlyInAnyOrder(
            "false dropped",
            "true through a plain logger",
            "true printed",
            "true logged twice",
            "true at exit");
    assertThat(FailureLines.with(file, "dropped").get(0)).contains("inner", "o-9");
  }

  @Test
  void messageThatWasNeverLogged_isMaskedAsValuesAre() throws IOException {
    run(folder.resolve("f"), "-Drootcause.values=masked");

    assertThat(summary(folder.resolve("f"))).anyMatch(line -> line.startsWith("false [7 chars #"));
  }

  @Test
  void badPathOrFullDisk_givesOneWarning() throws IOException {
    Path underAFile = Files.createFile(folder.resolve("plain")).resolve("f");

    Stream.of(underAFile, Path.of("/dev/full"))
        .parallel()
        .forEach(
            path ->
                assertThat(run(path))
                    .containsOnlyOnce("rootcause.file: " + path + " cannot be written"));
  }

  @Test
  void diskThatNeverAnswers_holdsUpNeitherTheProgramNorItsExit() {
    Path pipe = folder.resolve("pipe");
    Jvm.run(new ProcessBuilder("mkfifo", pipe.toString())).output();

    assertThat(run(pipe)).contains("pid=");
  }
}
