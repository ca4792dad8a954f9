package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shop.Tools;

class ToolsIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "JaCoCo first: {0}")
  @ValueSource(booleans = {true, false})
  void coverageAndMocks_workBesideValues(boolean jacocoFirst) throws IOException {
    File data = folder.resolve("jacoco.exec").toFile();
    String jacoco =
        "-javaagent:target/org.jacoco.agent-runtime.jar=includes=shop.*,destfile=" + data;
    String output =
        Jvm.main(Tools.class)
            .classPath(Jvm.otherLibraries())
            .options(
                jacocoFirst ? jacoco : Agents.ROOTCAUSE, jacocoFirst ? Agents.ROOTCAUSE : jacoco)
            .run()
            .output();

    assertThat(output)
        .contains("stubbed 9")
        .containsSubsequence("days=0 due=Date\n", "days=0 due=1970-01-01T00:00:00Z\n");
    assertThat(paid(output)).containsExactly(old(1), old(2), old(3));
    ExecFileLoader loader = new ExecFileLoader();
    loader.load(data);
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), coverage)
        .analyzeAll(new File("target/test-classes/shop/Tools$Till.class"));
    assertThat(coverage.getClasses().iterator().next().getMethods())
        .filteredOn(method -> method.getName().equals("balance"))
        .singleElement()
        .matches(method -> method.getLineCounter().getCoveredCount() == 1);
  }

  @Test
  void redefinedClass_runsTheNewCodeAndShowsItsValues() throws IOException {
    String output =
        Jvm.main(Tools.class)
            .classPath(Jvm.otherLibraries())
            .options(Agents.ROOTCAUSE, Agents.probe(folder))
            .arguments("redefine")
            .run()
            .output();

    assertThat(paid(output))
        .containsExactly(old(1), old(2), old(3), "amount=4 version=\"new code\"");
  }

  private static String old(int amount) {
    return "amount=" + amount + " version=\"old code\"";
  }

  private static List<String> paid(String output) {
    return Agents.rowsOf(output).stream()
        .filter(row -> row.contains(".pay("))
        .map(row -> row.replaceFirst(".*?\\): ", ""))
        .toList();
  }
}
