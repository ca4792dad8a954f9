package shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what the project in {@code src/it} printed. */
class ConsumerIT {
  @ParameterizedTest
  @CsvSource({
    "class-path,'[null, null, null]'",
    "module-path,'[dev.rootcause, dev.rootcause.otel, dev.rootcause.diagnostics]'"
  })
  void installedJars_work(String path, String modules) throws IOException {
    assertThat(
            new String(Files.readAllBytes(Path.of("target/it/shop/target", path + ".txt")), UTF_8))
        .startsWith("failed\n * Bad quantity\n + at shop.Main.serve(Main.java:")
        .contains(
            "Tracing spans where it was thrown\n | | parse\n | | request{user.id=42}\n",
            " 1 leaf\n",
            "Modules: " + modules);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rootcause-core", "rootcause-otel", "rootcause-diagnostics"})
  void sourceAndJavadocJars_areBuilt(String module) {
    assertThat(Project.file(module + "/target"))
        .isDirectoryContaining("glob:**-sources.jar")
        .isDirectoryContaining("glob:**-javadoc.jar");
  }
}
