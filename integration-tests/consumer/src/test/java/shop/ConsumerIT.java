package shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what the projects in {@code src/it} printed. */
class ConsumerIT {
  private static final String BLOCK = "\t\tat span restock\n";

  @ParameterizedTest
  @CsvSource({
    "class-path,'[null, null, null]'",
    "module-path,'[dev.rootcause, dev.rootcause.otel, dev.rootcause.diagnostics]'"
  })
  void installedJars_work(String path, String modules) throws IOException {
    assertThat(output("shop", path))
        .startsWith("failed\n * Bad quantity\n + at shop.Main.serve(Main.java:")
        .contains(
            "Tracing spans where it was thrown\n | | parse\n | | request{user.id=42}\n",
            "failed in Log4j\n * java.lang.NumberFormatException: For input string",
            " 1 leaf\n",
            "Modules: " + modules);
  }

  @ParameterizedTest
  @ValueSource(strings = {"class-path", "opened"})
  void install_addsTheBlock(String path) throws IOException {
    assertThat(output("depot", path))
        .containsSubsequence("failed in Logback", BLOCK, "failed in JUL", BLOCK)
        .doesNotContain("--add-opens");
  }

  @Test
  void installWhereLogbackIsClosed_namesTheFlagOnceAndLosesNoEntry() throws IOException {
    assertThat(output("depot", "module-path"))
        .containsOnlyOnce(
            "--add-opens ch.qos.logback.classic/ch.qos.logback.classic.spi=dev.rootcause.logback")
        .containsSubsequence("failed in Logback", "failed in JUL", BLOCK);
  }

  private static String output(String project, String run) throws IOException {
    return new String(
        Files.readAllBytes(Path.of("target/it", project, "target", run + ".txt")), UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rootcause-core", "rootcause-otel", "rootcause-diagnostics"})
  void sourceAndJavadocJars_areBuilt(String module) {
    assertThat(Project.file(module + "/target"))
        .isDirectoryContaining("glob:**-sources.jar")
        .isDirectoryContaining("glob:**-javadoc.jar");
  }
}
