package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.JdkTools;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The agent's jar where it has nothing to do, or cannot do it. */
class JarIT {
  private static final String JAR = "target/rootcause-agent.jar";

  @Test
  void whatOthersCanSee_runsOnJava8AndOffersNoServiceOfTheSdk() throws IOException {
    try (ZipFile jar = new ZipFile(JAR)) {
      List<? extends ZipEntry> visible =
          jar.stream()
              .filter(
                  it ->
                      !it.isDirectory()
                          && !it.getName().matches("META-INF/(rootcause/|MANIFEST|LICENSE).*"))
              .toList();

      assertThat(visible)
          .map(it -> it.getName().replaceAll(".*[/.](?!class)", ""))
          .containsExactlyInAnyOrder(
              "AgentListener", "Extension.class", "Launcher.class", "PrivateLoader.class");
      for (ZipEntry entry : visible) {
        if (entry.getName().endsWith(".class")) {
          assertThat(jar.getInputStream(entry).readAllBytes()[7])
              .as("major version")
              .isEqualTo((byte) 52);
        }
      }
    }
  }

  @Test
  void asAnExtension_loadsOneRenderer_andRetransformsTheJdkInOneStep() {
    String output =
        Agent.quiet(Jvm.program("-version"))
            .options(
                Agent.EXTENSION,
                "-Xlog:class+load,redefine+class+load,redefine+class+timer:stdout:none")
            .run()
            .output();

    assertThat(output.lines().filter(line -> line.matches("\\S+\\.TreeRenderer source.*")))
        .hasSize(1);
    assertThat(output.lines().filter(line -> line.startsWith("redefined name=dev.rootcause.")))
        .isEmpty();
    assertThat(output.split("vm_op: all", -1))
        .filteredOn(step -> step.contains("redefined name=java.lang.Throwable,"))
        .singleElement()
        .matches(step -> step.contains("redefined name=java.util.concurrent.ThreadPoolExecutor,"));
  }

  @Test
  void olderJvm_getsOneLineAndItsOpenTelemetryAgent() {
    String home = System.getenv("OLD_JAVA_HOME");
    Assumptions.assumeTrue(home != null, "set OLD_JAVA_HOME to a JDK from 8 to 16");
    Jvm jvm =
        Jvm.program("-version").home(Path.of(home)).options("-javaagent:" + JAR, Agent.EXTENSION);

    assertThat(Agent.quiet(jvm).run().output())
        .containsOnlyOnce("Rootcause needs Java 17")
        .contains("opentelemetry-javaagent - version")
        .doesNotContain("Exception", "Error");
  }

  @Test
  void unknownVersionOfALogger_isLeftAloneAndSaidToBe(@TempDir Path dir) throws IOException {
    Files.writeString(
        dir.resolve("Logger.java"),
        """
        package ch.qos.logback.classic;
        public class Logger {
          public static void main(String[] args) { System.out.println("it runs"); }
        }
        """);
    JdkTools.compile(dir, ".", dir);

    assertThat(
            Jvm.program("ch.qos.logback.classic.Logger")
                .classPath(dir.toString())
                .options("-javaagent:" + JAR, "-javaagent:" + JAR, "-Drootcause.values=off")
                .run()
                .output())
        .containsOnlyOnce("Rootcause is active")
        .containsOnlyOnce("ch.qos.logback.classic.Logger is left alone")
        .contains("it runs");
  }
}
